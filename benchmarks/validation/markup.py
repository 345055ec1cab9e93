"""Markdown for the page."""

import textwrap


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, cells))} |" for cells in lines)


def paragraph(text, first="", rest=""):
    return textwrap.fill(
        " ".join(text.split()),
        100,
        initial_indent=first,
        subsequent_indent=rest,
        break_on_hyphens=False,
    )


def bullets(*items):
    return "\n".join(paragraph(item, "- ", "  ") for item in items)


def percent(share, decimals=1):
    return f"{100 * share:+z.{decimals}f}".replace("-", "−")


def span(shares, decimals=1):
    """The lowest and the highest, in per cent."""
    shares = list(shares)
    if not shares:
        return "-"
    return f"{percent(min(shares), decimals)} to {percent(max(shares), decimals)}"
