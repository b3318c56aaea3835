"""The manual's links lead somewhere, and its maps and tables leave nothing out."""

import pathlib
import re
import subprocess

import harness
import pages


def links(text):
    text = re.sub(r"`[^`\n]*`", "", pages.prose(text))
    targets = re.findall(r"\]\(([^)\s]+)\)", text) + re.findall(r'src="([^"]+)"', text)
    return [target for target in targets if not re.match(r"https?:", target)]


def anchors(text):
    """The name that GitHub gives to each heading."""
    headings = re.findall(r"^#+ (.*)", pages.prose(text), flags=re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


class Pages(harness.TestCase):
    maxDiff = None

    def test_every_link_leads_somewhere(self):
        broken, count = [], 0
        for page, text in pages.all_pages().items():
            for link in links(text):
                count += 1
                name, _, anchor = link.partition("#")
                target = harness.ROOT / (page.parent / name if name else page)
                if not target.exists() or (anchor and anchor not in anchors(target.read_text())):
                    broken.append(f"{page}: {link}")
        self.assertGreater(count, 100)
        self.assertEqual(broken, [])

    def test_the_readme_lists_every_page(self):
        listed = {link.partition("#")[0] for link in links(pages.read("README.md"))}
        manual = {str(page) for page in pages.all_pages() if page.parts[0] == "docs"}
        self.assertEqual(manual - listed, set())

    def test_the_architecture_page_maps_every_folder(self):
        first_cells = re.findall(r"^\| (`.*?) \|", pages.read("docs/architecture.md"), flags=re.M)
        mapped = {pathlib.Path(name) for name in re.findall(r"`(\S+)/`", " ".join(first_cells))}
        folders = {path.parent.relative_to(harness.ROOT) for path in pages.project_files()}
        folders = {folder for folder in folders if folder.parts and "tests" not in folder.parts}
        self.assertEqual(sorted(map(str, folders - mapped)), [], "these need a row")
        self.assertEqual([str(name) for name in mapped if not (harness.ROOT / name).is_dir()], [])

    def test_the_api_page_names_every_function(self):
        table = pages.read("docs/api.md").partition("## The calls")[2].partition("\n## ")[0]
        named = {"oledsim_" + name for name in re.findall(r"`(\w+)`", table)}
        self.assertEqual(set(harness.public_functions()) - named, set())

    def test_every_cause_is_listed_with_its_rule(self):
        listed = re.findall(r"^\| `(\w+)` \| `([\w.-]+?)(?:\.<symbol>)?` \|",
                            pages.read("docs/api-causes.md"), flags=re.M)
        self.assertCountEqual(listed, re.findall(r'^ +CAUSE\((\w+), "(.+?)"',
                                                 pages.read("sim/rules/findings.c"), flags=re.M))

    def test_the_pages_name_this_release(self):
        version = subprocess.check_output([harness.OLEDSIM, "--version"], text=True).split()[1]
        tags = re.findall(r"(?:GIT_TAG |oledsim@)v([\d.]+)", "".join(pages.all_pages().values()))
        self.assertEqual(set(tags), {version})
        self.assertIn(f"This is oledsim {version}.", pages.read("docs/compatibility.md"))


if __name__ == "__main__":
    harness.main()
