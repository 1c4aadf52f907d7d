"""Reads back the PDF files that Millmark writes."""

from pypdf import PdfReader


def page_texts(path):
    """With single spaces between the words, wherever lines and cells end."""
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def text_of(path):
    return " ".join(page_texts(path))


def picture_count(path):
    return sum(len(page.images) for page in PdfReader(path).pages)
