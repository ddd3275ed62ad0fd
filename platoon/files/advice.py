"""A message that ends in advice on arguments, and still knows its cause, for a reader who has menus."""


class Advised(str):
    """The whole message as text, with the part before the advice as `cause`.

    >>> message = Advised("two sheets hold a roster.", "Pass sheet= to choose.")
    >>> message, message.cause
    ('two sheets hold a roster. Pass sheet= to choose.', 'two sheets hold a roster.')
    """

    cause: str
    advice: str

    def __new__(cls, cause: str, advice: str = "") -> "Advised":
        message = super().__new__(cls, f"{cause} {advice}".rstrip())
        message.cause, message.advice = cause, advice
        return message


def message_of(error: ValueError) -> str:
    """An error's message, which is still `Advised` if it was raised so."""
    return error.args[0] if error.args and isinstance(error.args[0], Advised) else str(error)
