# From this folder:  conda env create -f environment.yml
#                    conda activate pipeflow
#                    jupyter lab notebooks
name: pipeflow
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - beautifulsoup4>=4.12
  - coolprop>=8.1
  - fluids>=1.1
  - ipywidgets>=8.1
  - jupyterlab>=4.1
  - lazy-loader>=0.4
  - markdown-it-py>=3
  - matplotlib>=3.8
  - nbformat>=5.9
  - nbval>=0.10
  - nh3>=0.2.18
  - numpy>=1.26
  - openpyxl>=3.1
  - pandas>=2.1
  - pillow>=10
  - pint>=0.25
  - platformdirs>=4
  - psutil>=5.9.5
  - pygments>=2.16.1
  - python-calamine>=0.2
  - scipy>=1.15
  - ziamath>=0.11
  - pip
  - pip:
      - --editable .
