"""The classes that every table of an input file is built on."""

from typing import Any, Self

from pydantic import (
    BaseModel,
    ConfigDict,
    GetJsonSchemaHandler,
    SerializerFunctionWrapHandler,
    model_serializer,
    model_validator,
)
from pydantic.json_schema import JsonSchemaValue
from pydantic_core import CoreSchema

from hinges.input.descriptions import key_description
from hinges.input.names import plain_name as plain_name
from hinges.input.names import unknown_name as unknown_name


class Table(BaseModel):
    """An immutable, checked table of an input file. A validator may raise `InputError` with keys relative to it."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: CoreSchema, handler: GetJsonSchemaHandler) -> JsonSchemaValue:
        described = handler(schema)
        keys = handler.resolve_ref_schema(described).get("properties", {})
        for name, field in cls.model_fields.items():
            if (key := field.alias or name) in keys and (description := key_description(cls, name)):
                keys[key].setdefault("description", description)
        return described


class NamedTable(Table):
    """A table that a file may also give by its name in a catalogue."""

    name: str | None = None
    """A label for the output."""

    @classmethod
    def catalogue_entry(cls, name: str) -> dict[str, Any]:
        """The keys that a name stands for."""
        raise unknown_name(cls.__name__.lower(), name, ())

    @classmethod
    def named(cls, name: str) -> Self:
        """The catalogue's entry of that name, in any usual spelling."""
        return cls(**cls.catalogue_entry(name))

    @property
    def is_catalogued(self) -> bool:
        """Whether the name alone gives back these values."""
        try:
            return self.name is not None and self.named(self.name) == self
        except ValueError:
            return False

    @model_validator(mode="before")
    @classmethod
    def _look_up(cls, value: Any) -> Any:
        return cls.catalogue_entry(value) if isinstance(value, str) else value

    @model_serializer(mode="wrap")
    def _as_name(self, as_table: SerializerFunctionWrapHandler) -> Any:
        return self.name if self.is_catalogued else as_table(self)

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: CoreSchema, handler: GetJsonSchemaHandler) -> JsonSchemaValue:
        described = super().__get_pydantic_json_schema__(schema, handler)
        table = handler.resolve_ref_schema(described)
        if "anyOf" not in table:
            keys = dict(table)
            table.clear()
            table.update(title=cls.__name__, anyOf=[{"type": "string"}, keys])
        return described
