c = get_config()  # noqa: F821

c.CourseDirectory.course_id = "fluid_flow"
c.ClearSolutions.code_stub = {"python": "# Replace None with your answer, and keep that line below your working."}
c.Execute.timeout = 120
# To hand out and collect through nbgrader's exchange, name a folder that everyone can write to:
# c.Exchange.root = "/srv/nbgrader/exchange"
