"""The only code that opens a connection. It is imported only when the user has allowed that."""

import time
import urllib.error
import urllib.request
from http.client import HTTPException, HTTPResponse
from urllib.parse import quote

from ontodebug_py.errors import InputError
from ontodebug_py.files import sources

SILENCE_SECONDS = 30
TOTAL_SECONDS = 600
_ACCEPT = (
    "application/rdf+xml, text/turtle;q=0.9, application/owl+xml;q=0.9, "
    "application/ld+json;q=0.8, */*;q=0.1"
)


def download(iri: str) -> tuple[bytes, str]:
    """The bytes at an HTTP or HTTPS address, and the address that redirects led to."""
    try:
        address = quote(iri.partition("#")[0], safe="%/:?=&@+,;[]!$'()*~")
        headers = {"Accept": _ACCEPT, "User-Agent": "ontodebug"}
        request = urllib.request.Request(address, headers=headers)
        with _web_opener().open(request, timeout=SILENCE_SECONDS) as response:
            return _body(response, iri), response.url
    except urllib.error.HTTPError as error:
        error.close()
        cause = f"the server answered with status {error.code}"
    except urllib.error.URLError as error:
        cause = str(error.reason)
    except (OSError, HTTPException, ValueError) as error:
        cause = str(error) if isinstance(error, OSError | ValueError) else repr(error)
    raise InputError(f"<{iri}> could not be downloaded: {cause}.")


def _web_opener() -> urllib.request.OpenerDirector:
    """Unlike the default opener, this one knows no `file:`, `ftp:` or `data:` address."""
    opener = urllib.request.OpenerDirector()
    for handler in (
        urllib.request.ProxyHandler(),
        urllib.request.HTTPHandler(),
        urllib.request.HTTPSHandler(),
        urllib.request.HTTPRedirectHandler(),
        urllib.request.HTTPDefaultErrorHandler(),
        urllib.request.HTTPErrorProcessor(),
        urllib.request.UnknownHandler(),
    ):
        opener.add_handler(handler)
    return opener


def _body(response: HTTPResponse, iri: str) -> bytes:
    deadline = time.monotonic() + TOTAL_SECONDS
    data = bytearray()
    while chunk := response.read1(sources.MEGABYTE):
        data += chunk
        if len(data) + (response.length or 0) > sources.MAX_BYTES:
            raise sources.too_large(f"<{iri}>")
        if time.monotonic() > deadline:
            raise TimeoutError(f"it took more than {TOTAL_SECONDS} seconds")
    if response.length:
        raise ConnectionError(f"the connection closed {response.length} bytes before the end")
    return bytes(data)
