# From this folder:  conda env create -f environment.yml
#                    conda activate pipeflow
#                    jupyter lab notebooks
name: pipeflow
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - coolprop
  - fluids>=1.1
  - ipywidgets>=8
  - jupyterlab>=4
  - matplotlib>=3.8
  - nbval
  - numpy
  - pandas
  - pillow
  - pint>=0.24.4
  - python-calamine
  - scipy
  - pip
  - pip:
      - --editable .
