"""The checker, and one module of answers for each chapter.

The answer modules use the package as a student does (`import censlab as cl`), because `solution`
shows their code.
"""
