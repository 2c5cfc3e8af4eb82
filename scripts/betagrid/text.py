"""Words that appear in figures, tables and the report, in each language."""

from typing import NamedTuple

LANGUAGES = ("en", "pt-BR")


class Text(NamedTuple):
    """The same words in English and Brazilian Portuguese. A plain `str` serves both languages."""

    en: str
    pt: str

    @classmethod
    def decimal(cls, digits: str) -> "Text":
        """A number as Python writes it, with each language's decimal sign."""
        return cls(digits, digits.replace(".", ","))

    def format(self, /, **fields: object) -> "Text":
        """`str.format` in each language. A field may be a `Text`, and a float takes the decimal sign."""
        given = {key: self.decimal(f"{x:g}") if isinstance(x, float) else x for key, x in fields.items()}
        en, pt = ({key: x[i] if isinstance(x, Text) else x for key, x in given.items()} for i in (0, 1))
        return Text(self.en.format(**en), self.pt.format(**pt))


def translate(text: Text | str, language: str) -> str:
    if isinstance(text, str):
        return text
    return text.pt if language == "pt-BR" else text.en
