"""Keep the released name of an argument, a field or a method working after it has been renamed."""

import inspect
from collections.abc import Callable, Collection
from functools import wraps
from typing import Any, TypeVar, cast

_Function = TypeVar("_Function", bound=Callable[..., Any])
_Class = TypeVar("_Class", bound=type)


def renamed_arguments(**new_names: str) -> Callable[[_Function], _Function]:
    """Let a function take each old keyword as well. Write it as `renamed_arguments(old="new")`."""

    def decorate(function: _Function) -> _Function:
        @wraps(function)
        def accepting(*arguments: Any, **keywords: Any) -> Any:
            for old in new_names.keys() & keywords if keywords else ():
                keywords[new_names[old]] = keywords.pop(old)
            return function(*arguments, **keywords)

        signature = inspect.signature(function)
        if not any(each.kind is each.VAR_KEYWORD for each in signature.parameters.values()):
            old = (inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=...) for name in new_names)
            cast(Any, accepting).__signature__ = signature.replace(parameters=[*signature.parameters.values(), *old])
        return cast(_Function, accepting)

    return decorate


def renamed_fields(**new_names: str) -> Callable[[_Class], _Class]:
    """Let a NamedTuple be made, read and `_replace`d by each old field name as well."""

    def decorate(cls: Any) -> Any:
        cls.__new__ = staticmethod(renamed_arguments(**new_names)(cls.__new__))
        cls._replace = renamed_arguments(**new_names)(cls._replace)
        for old, new in new_names.items():
            setattr(cls, old, getattr(cls, new))
        return cls

    return decorate


def renamed_members(**new_names: str) -> Callable[[_Class], _Class]:
    """Let a subclass define, and any caller use, a method or an attribute under either its old or its new name."""
    twins = new_names | {new: old for old, new in new_names.items()}

    def link(cls: type, annotated: Collection[str] = ()) -> None:
        own = dict(vars(cls))
        for name, twin in twins.items():
            if twin in own or twin in annotated:
                continue
            # Only a dataclass field is forwarded. A method is shared, so that `super()` cannot recurse.
            if name in annotated:
                setattr(cls, twin, _Forward(name))
            elif name in own:
                setattr(cls, twin, own[name])

    def decorate(cls: Any) -> Any:
        set_attribute = cls.__setattr__

        def on_subclass(subclass: type, /, **keywords: Any) -> None:
            super(cls, subclass).__init_subclass__(**keywords)
            link(subclass, inspect.get_annotations(subclass))

        def set_both(self: object, name: str, value: object) -> None:
            set_attribute(self, name, value)
            if name in twins:
                vars(self)[twins[name]] = value

        cls.__init_subclass__, cls.__setattr__ = classmethod(on_subclass), set_both
        link(cls)
        return cls

    return decorate


class _Forward:
    """Reads another attribute of the same object or class."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type) -> Any:
        return getattr(owner if instance is None else instance, self._name)
