"""Checking a section of a YAML file against its keys, and the messages for one that departs from them."""

from typing import Annotated, Any, ClassVar, Literal, TypeVar, get_args, get_origin

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, model_validator

from betagrid.errors import InputError, suggestion
from betagrid.files.yaml_file import Document, dotted
from betagrid.spelling import meant, percentage


class Complaint(ValueError):
    """What a validator says of an entry, when its message would gain nothing by showing the whole entry."""


def listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


def _formula(value: Any) -> str:
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError("must be one number or formula")
    return str(value)


def _number(value: Any) -> Any:
    if isinstance(value, bool):
        raise ValueError("must be a number")
    return value


def fraction(value: Any) -> Any:
    """0.15 for 15%."""
    return value if (percent := percentage(value)) is None else float(percent / 100)


def _words(value: Any) -> Any:
    return value if isinstance(value, dict) else {"en": str(value)}


Formula = Annotated[str, BeforeValidator(_formula)]
Real = Annotated[float, BeforeValidator(_number), Field(allow_inf_nan=False)]
Share = Annotated[Formula, BeforeValidator(fraction)]
Fraction = Annotated[Real, BeforeValidator(fraction)]
Whole = Annotated[int, BeforeValidator(_number)]
Names = Annotated[list[str], BeforeValidator(listed)]
Words = Annotated[dict[Literal["en", "pt-BR"], str], BeforeValidator(_words)]


class Section(BaseModel):
    """`EXAMPLES` close the message about a wrong value, by the file's top-level key.

    Keys and fixed words are taken in any spelling that has one meaning. `SYNONYMS` are other names of keys.
    """

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)
    EXAMPLES: ClassVar[dict[str, str]] = {}
    SYNONYMS: ClassVar[dict[str, str]] = {}

    @model_validator(mode="before")
    @classmethod
    def _respelt(cls, data: Any) -> Any:
        if not isinstance(data, dict):
            return data
        fields = {field.alias or name: field for name, field in cls.model_fields.items()}
        entries: dict[str, Any] = {}
        typed: dict[str, str] = {}
        for written, value in data.items():
            key = meant(written, [*fields, *cls.SYNONYMS]) or written
            if (key := cls.SYNONYMS.get(key, key)) in typed:
                raise Complaint(f"has both {typed[key]} and {written}, which are one key. Keep one.")
            words = _literals(fields[key].annotation) if key in fields else []
            typed[key], entries[key] = written, meant(value, words) or value
        return entries

    @classmethod
    def misplaced(cls, key: str, mend: str) -> str:
        """The advice for a top-level key that is not one of this section's."""
        return mend


def _literals(annotation: Any) -> list[str]:
    """The fixed words that a key takes, unless it takes any text as well."""
    parts = get_args(annotation)
    if get_origin(annotation) is Literal:
        return [part for part in parts if isinstance(part, str)]
    return [] if str in parts else [word for part in parts for word in _literals(part)]


_S = TypeVar("_S", bound=BaseModel)


def validate(schema: type[_S], document: Document, data: Any, *at: str) -> _S:
    """`data`, which stands at the key `at` of the document, checked against `schema`."""
    try:
        return schema.model_validate(data)
    except ValidationError as failure:
        # A misspelt key also leaves the right one missing; the misspelling is the one to show.
        error = min(failure.errors(), key=lambda error: error["type"] != "extra_forbidden")
        raise _explain(schema, document, at, error) from None


def _explain(schema: type[BaseModel], document: Document, at: tuple[str, ...], error: Any) -> InputError:
    key = (*at, *(part for part in error["loc"] if part != "[key]"))
    value, name = error["input"], dotted(key) or "the file"
    examples = getattr(schema, "EXAMPLES", {})
    example = f" For example: {examples[key[0]]}" if key and key[0] in examples else ""
    if isinstance(complaint := error.get("ctx", {}).get("error"), Complaint):
        return document.error(key, f"{name} {complaint}")
    if error["type"] == "extra_forbidden":
        mend = suggestion(key[-1], _keys(schema, error["loc"][:-1]))
        if len(key) == 1 and issubclass(schema, Section):
            mend = schema.misplaced(key[0], mend)
        return document.error(key, f"'{name}' is not a key. {mend}")
    if error["type"] == "missing":
        lacks = f"the key '{key[-1]}'" if isinstance(key[-1], str) else "a value"
        return document.error(key, f"{dotted(key[:-1]) or 'the file'} lacks {lacks}. Add it.{example}")
    shown = f"{name} = {str(document.written.get(key, 'nothing' if value is None else value))[:60]}"
    if error["type"] == "literal_error":
        options = [option.strip("' ") for option in error["ctx"]["expected"].replace(" or ", ",").split(",")]
        return document.error(key, f"{shown} is not known. {suggestion(value, options)}")
    problem = {
        "model_type": "must be a mapping of `key: value` entries",
        "dict_type": "must be a mapping of `key: value` entries",
        "tuple_type": "must be a list in square brackets",
        "list_type": "must be a list in square brackets",
        "too_long": "has too many values",
        "too_short": "has too few values",
        "float_parsing": "must be a number, with a decimal point and no unit",
        "int_parsing": "must be a whole number, with no separators",
        "int_from_float": "must be a whole number",
    }.get(error["type"]) or error["msg"].replace("Input should", "must").removeprefix("Value error, ")
    return document.error(key, f"{shown} {problem.rstrip('.')}.{example}")


def _keys(schema: type[BaseModel], location: tuple[Any, ...]) -> list[str]:
    """The keys of the section at `location`."""
    for part in location:
        if part in schema.model_fields:
            schema = _section(schema.model_fields[part].annotation) or schema
    return [field.alias or name for name, field in schema.model_fields.items()]


def _section(annotation: Any) -> type[BaseModel] | None:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_section, get_args(annotation))), None)
