# From this folder:  conda env create -f environment.yml
#                    conda activate pipeflow
#                    jupyter lab notebooks
name: pipeflow
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - beautifulsoup4
  - coolprop
  - fluids>=1.1
  - ipywidgets>=8
  - jupyterlab>=4
  - lazy-loader>=0.4
  - matplotlib>=3.8
  - mistune>=3
  - nbformat
  - nbval
  - numpy
  - openpyxl
  - pandas
  - pillow
  - pint>=0.24.4
  - psutil
  - pygments
  - python-calamine
  - scipy
  - ziamath
  - pip
  - pip:
      - --editable .
