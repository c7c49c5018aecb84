# For conda and Binder. A test keeps this list equal to the one in pyproject.toml.
name: censlab
channels:
  - conda-forge
dependencies:
  - python=3.12  # Binder reads "=" only; given ">=" it falls back to a Python that is too old
  - numpy>=2.0
  - scipy>=1.15
  - matplotlib>=3.10
  - ipywidgets>=7.7.1
  - jupyterlab>=4.2
  - openpyxl>=3.1.5
  - charset-normalizer>=3.3
  - pip
  - pip:
      - -e .
