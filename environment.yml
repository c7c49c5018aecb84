# For conda and Binder. A test keeps this list equal to the one in pyproject.toml.
name: censlab
channels:
  - conda-forge
dependencies:
  - python>=3.11
  - numpy>=2.0
  - scipy>=1.15
  - matplotlib>=3.10.7
  - ipywidgets>=8.1
  - jupyterlab>=4.2
  - openpyxl>=3.1.5
  - charset-normalizer>=3.3
  - pip
  - pip:
      - -e .
