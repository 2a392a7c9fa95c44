"""The two kinds of error that a user is meant to see."""


class InputError(ValueError):
    """A mistake in a study, a record or an argument. The message names the cause and the remedy."""


class AnalysisError(RuntimeError):
    """An analysis that everything else depends on could not be made."""
