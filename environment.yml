# For conda and Binder. A test keeps this list in step with pyproject.toml.
name: platoon-course
channels:
  - conda-forge
dependencies:
  - python=3.12 # Binder reads only this form
  - anywidget>=0.9
  - defusedxml>=0.7
  - ipywidgets>=8.1
  - jupyterlab>=4.4,<5
  - latex2mathml>=3.77
  - markdown-it-py>=3
  - matplotlib>=3.10
  - mdit-py-plugins>=0.4
  - numpy>=2
  - openpyxl>=3.1
  - pandas>=2.2.2
  - scipy>=1.15
  - sympy>=1.13
  - pip
  - pip:
      - chardet>=7.4
      - jupyterlab-deck>=0.2
      - -e .
