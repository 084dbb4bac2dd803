"""A MkDocs hook that turns each LaTeX equation into MathML, so that the site needs no script to show it."""

import html
import re

from latex2mathml.converter import convert

EQUATION = re.compile(r'<(span|div) class="arithmatex">(.*?)</\1>', re.DOTALL)


def on_page_content(page_html, **_):
    def rendered(match):
        mathml = convert(html.unescape(match[2]), display="block" if match[1] == "div" else "inline")
        return f'<{match[1]} class="equation">{mathml}</{match[1]}>'

    return EQUATION.sub(rendered, page_html)
