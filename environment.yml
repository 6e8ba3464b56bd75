# For conda and Binder. The dependencies are declared in pyproject.toml.
name: annuitybook
channels: [conda-forge]
dependencies:
  - python=3.12
  - pip
  - jupyterlab
  - pip:
      - --constraint constraints.txt
      - --editable .[test]
