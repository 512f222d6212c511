"""Texts, values, names and places that mean something to a program on the way. `explore` draws on them too."""

from typing import Any

# By what would read them.
TEXTS: dict[str, list[str]] = {
    "shell": [
        *("a  b", "'single'", '"double"', "it's", "back\\slash", "ends in \\", "C:\\new\\table", "\\\\server\\share"),
        *(
            "$PATH",
            "${HOME:-x}",
            "pa$$word",
            "$1",
            "`id`",
            "$(id)",
            "a;b && c | d > e",
            "*",
            "[a-z]?",
            "{a,b}",
            "a #b",
            "!!",
        ),
    ],
    "flags": [
        "-",
        "--",
        "-n",
        "--help",
        "-5",
        "--param=a=b",
        "@/etc/hostname",
        "@acme/web",
        "a,b",
        "a=1,b=2",
        ",",
        "=",
        "a==",
        "k:v",
    ],
    "templates": [
        *(
            "{{ .Values.name }}",
            "{{ bundle.name }}",
            "a {{name}}",
            "{% raw %}",
            "${ bundle.name }",
            "${env.HOME}",
            "$(PATH)",
        ),
        *("%s %d %", "100%", "%PATH%", "{0} {}", "<%= 1 %>", "\\1 \\g<0> $&"),
    ],
    "yaml": [
        *("yes", "No", "on", "True", "false", "~", "Null", "a: b", "- a", "[a, b]", "&a *b", "!tag", "|", "---"),
        *("2001-12-14", "2001-12-14T21:59:43.10-05:00", "12:30:45"),
    ],
    "numbers": [
        *("007", "0", "1.10", "1.0", "1e3", "0x1F", "0o17", "1_000", "+1", "-0", ".5", "NaN", "Infinity"),
        *("9007199254740993", "12345678901234567890123", "١٢٣"),
    ],
    "json": ["true", "[]", "{}", "[1,  2]", '"a\\nb"', '{"a": 1.50, "a": 2}', "\\u00e9", "{broken", "<nil>", "None"],
    "addresses": [
        *("/etc/hostname", "./bundle.json", "../a//b/", "~/x", "file:///etc/hostname", "env:HOME"),
        *("https://example.org/a%20b?q=1+2&r=%2F#top", "a@example.org", "&lt;b&gt; &amp; <i>"),
    ],
    "unicode": [
        *(
            "İß ǅ ſ",
            "e\u0301 \u212b \u00e9",
            "ﬁ ① ｆ",
            "\U0001f468\u200d\U0001f469\u200d\U0001f467",
            "\U00020bb7",
            "a\u00a0b\u3000c",
            "a\u2028b\u0085c",
        ),
        *("\u202eabc\u202c", "a\ufeffb", "\ufffd", "Ã©", "é" * 3000 + "名" * 3000),
    ],
    "controls": ["a\tb", "a\rb", "a\n\n\nb", "a \n b", "a\x1b[31mb", "a\x01\x7fb", "a\x0b\x0cb", "a\nB=c", "a\\\nb"],
    "encoded": ["aGVsbG8=", "YWJj", "deadbeef", "base64:aGk=", "=?utf-8?q?a?=", "******", "REDACTED", "<no value>"],
}

_DEEP: Any = "bottom"
for _level in range(24):
    _DEEP = {"a": _DEEP} if _level % 2 else [_DEEP]

# Values that are no strings, with their type.
VALUES: dict[str, tuple[str, list[Any]]] = {
    "integers": ("integer", [-1, 255, 65536, 10**6, 7654321, 2**31, -(2**31) - 1, 2**32 + 1, 10**15, 2**53 - 1]),
    "arrays": (
        "array",
        [["one"], [""], ["a,b", "c d"], [2, 1, 2], [7654321, 2**53 - 1], [True, None, "null"], [[], {}], [*range(130)]],
    ),
    "objects": (
        "object",
        [
            {"a.b": 1, "a": {"b": 2}},
            {"": 1, " ": 2, "Key": 3, "key": 4},
            {"$ref": "#", "$set": 1, "_id": 2},
            {"__proto__": {"a": 1}, "constructor": 2},
            {"10": "a", "9": "b", "0": "c"},
            {"zero": 0, "no": False, "none": None, "empty": "", "big": 7654321},
            _DEEP,
        ],
    ),
}
FRACTIONS = [0.5, -0.25, 0.30000000000000004, 1e-7, 123456789.125, 16777217.5, 52.5200066, 1.5e300]

# Each group has names that a careless runtime would take for one another, or for something of its own.
NAMES: dict[str, list[str]] = {
    "case": ["port", "Port", "PORT", "dbHost"],
    "separators": ["db-host", "db_host", "db.host", "dbhost"],
    "prefixes": ["key", "key2", "key10", "key.file", "my-key"],
    "numbers": ["1", "01", "1.0", "true", "null"],
    "keywords": ["name", "action", "bundle", "installation", "type", "default", "constructor", "help"],
}
FREE_NAMES = ["with space", "søren", "名前", "a/b", "a:b", "a,b", "$a", "__proto__", "n" * 100]

VARIABLES: dict[str, list[str]] = {
    "case": ["Value", "VALUE", "value", "_"],
    "prefixes": ["DB", "DB_HOST", "DB__HOST", "DB2", "CNAB", "CNABX", "MY_CNAB_ACTION"],
    "well-known": ["PATH", "HOME", "USER", "LANG", "TMPDIR", "HTTP_PROXY", "KUBECONFIG"],
}
FREE_VARIABLES = ["app.port", "APP-PORT", "1ST", "cnab_value", "V" * 200]

PATHS: dict[str, list[str]] = {
    "case": ["/data/Key", "/data/key", "/Data/key"],
    "prefixes": [
        "/data/a",
        "/data/ab",
        "/data/a.d/a",
        "/data/a_d_a",
        "/data/a.pub",
        "/cnab/app/outputs.txt",
        "/cnab/bundle.json.old",
    ],
    "well-known": ["/tmp/value", "/etc/app/config.yaml", "/root/.kube/config", "/home/app/.ssh/id", "/run/secrets/a"],
    "characters": ["/data/a b", "/data/a:ro", "/data/a,b=c", "/data/a..b", "/data/-a", "/data/$a%20*", "/data/名前"],
    "long": ["/data/" + "n" * 120, "/" + "/".join(["folder"] * 10) + "/" + "n" * 170],
}
OUTPUT_PATHS: dict[str, list[str]] = {
    "case": ["Key", "key"],
    "prefixes": ["a", "ab", "a.d/a", "b.d/a", "outputs/a"],
    "characters": [".hidden", "a b", "a..b", "-a", "名前", "x.json", "x.tar.gz"],
    "long": ["n" * 120, "/".join("cdefghij")],
}
# None of them is built in.
ACTIONS = ["install-extras", "pre-upgrade", "uninstall.keep", "org.example.install", "status", "up"]
