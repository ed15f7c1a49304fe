"""Work survives a reload, a lost session and a restart, in the user's own browser."""

import json
import re
import subprocess
import zipfile
from contextlib import contextmanager
from random import Random
from urllib.parse import urlsplit

from driving import RECORDS, UNTIL_STORED, address_has, at_step, go_to, press, wait_until_stored
from firefox import ESCAPE, PAGE_DOWN, firefox_tab
from playwright.sync_api import expect

from benchmarks.harness import PLAYER, command, serve
from engine import Instance
from envyscope.runs.scenario import Scenario
from envyscope.sources.link import encode_link

GRID, BOARD = "[data-testid=stDataFrame] canvas", "[data-testid=board]"
TABLE, READ = "name, tea, cake\nAnn, 3, 1\nBo, 1, 4", "2 agents and 2 goods"
#: Lets a test cut the connection. The next one names no session, as if the server had given it up.
CUTTABLE = """window.WebSocket = class extends WebSocket {
  constructor(url, protocols) { super(url, protocols.slice(0, 2)); window.socket = this; }
};"""


def another_tab(page, address, wait, script=None):
    tab = page.context.new_page()
    if script:
        tab.add_init_script(script)
    tab.goto(address)
    tab.wait_for_selector(wait)
    return tab


def first_tab(visit, address, wait, script):
    return another_tab(visit("about:blank", wait="html"), address, wait, script)


def paste(page, table=TABLE, read=READ):
    page.get_by_role("tab", name="Paste").click()
    page.get_by_label("A table from a spreadsheet").fill(table)
    page.get_by_role("button", name="Read it").click()
    expect(page.get_by_text(f"{read}:")).to_be_visible()


def write_note(page, text):
    press(page, "n")
    page.keyboard.insert_text(text)
    press(page, "Escape")


def connection(page, is_up):
    state = expect(page.get_by_test_id("stApp"))
    (state.to_have_attribute if is_up else state.not_to_have_attribute)("data-test-connection-state", "CONNECTED")


def lose_the_session(page):
    page.evaluate("window.lost = socket; socket.close()")
    page.wait_for_function("socket !== lost && socket.readyState === WebSocket.OPEN")
    connection(page, True)


def downloaded(page, name):
    with page.expect_download() as download:
        page.get_by_role("button", name=name).click()
    return download.value.path()


@contextmanager
def serve_again(url):
    whole = [*command(), "--port", str(urlsplit(url).port), "--no-browser"]
    with subprocess.Popen(whole, stdout=subprocess.DEVNULL) as app:
        try:
            yield
        finally:
            app.kill()


def test_two_tabs_keep_their_own_through_a_reload_until_all_is_forgotten(visit, server):
    page = visit("instance", wait=GRID)
    other = another_tab(page, f"{server.url}/explore", BOARD)
    other.locator(".es-bundles [data-good=g5]").drag_to(other.locator("tr[data-holder='0']"))
    expect(other.get_by_test_id("alpha")).to_have_text("10/13")
    paste(page)
    page.get_by_role("tab", name="Beyond additive").click()
    page.get_by_label("Valuations").fill('{"Ann": half')
    page.get_by_label("Valuations").blur()
    wait_until_stored(page, "half")
    other.reload()
    expect(other.get_by_test_id("alpha")).to_have_text("10/13")
    page.reload()
    expect(page.get_by_text(f"{READ}:")).to_be_visible()
    expect(page.get_by_text("In the valuations: Line 1, column 9")).to_be_visible()

    page.get_by_role("button", name="Your work").click()
    page.get_by_role("button", name="Forget it all").click()
    page.get_by_role("button", name="Erase my work").click()
    for tab in (page, other):
        expect(tab).to_have_url(re.compile("sample="))
    assert {key.split("/")[0] for key in page.evaluate(RECORDS)} <= {"view"}


def test_a_deleted_note_stays_so_and_the_work_of_two_tabs_moves_to_a_fresh_browser(visit, server):
    page = visit("?v=1&sample=pqrax-all-rules&step=1")
    write_note(page, "Deleted later")
    address_has(page, "&d=")
    wait_until_stored(page, "changes")
    other = another_tab(page, page.url, PLAYER)
    expect(other.get_by_test_id("note")).to_have_text("Deleted later")
    press(page, "n", "Control+a", "Delete", "Escape", "ArrowRight")
    write_note(page, "Stays")
    wait_until_stored(page, '"notes":{"2":"Stays"}}},"changes"')
    other.reload()
    at_step(other, 1)
    expect(other.get_by_test_id("player")).not_to_contain_text("Deleted later")

    go_to(other, "Explore")
    expect(other.get_by_test_id("player")).to_have_count(0)
    expect(other.locator(BOARD)).to_be_visible()
    other.get_by_test_id("bundles").locator("[data-good=g5]").drag_to(other.locator("tr[data-holder='0']"))
    expect(other.get_by_test_id("alpha")).to_have_text("10/13")
    go_to(other, "Instance")
    paste(other)
    other.get_by_role("tab", name="Beyond additive").click()
    other.get_by_label("Valuations").fill('{"Ann": half')
    other.get_by_label("Valuations").blur()
    wait_until_stored(other, "half")
    page.get_by_role("button", name="Your work").click()
    archive = downloaded(page, "Download it all")
    with zipfile.ZipFile(archive) as files:
        assert not any(b"Deleted later" in files.read(name) for name in files.namelist())

    fresh = visit("instance", wait=GRID)
    fresh.set_input_files("input[type=file]", archive)
    expect(fresh.get_by_text("Restored 1 instance, 1 run, 1 board and 1 unfinished edit")).to_be_visible()
    go_to(fresh, "Step through")
    expect(fresh.get_by_test_id("note")).to_have_text("Stays")
    go_to(fresh, "Explore")
    expect(fresh.locator(BOARD).get_by_test_id("alpha")).to_have_text("10/13")
    fresh.get_by_role("button", name="Your work").click()
    fresh.get_by_role("button", name="Pasted table").click()
    expect(fresh.get_by_text("In the valuations: Line 1, column 9")).to_be_visible()


def test_firefox_keeps_an_instance_its_step_and_its_note(server, tmp_path):
    def find(id):
        return f"document.querySelector('[data-testid={id}]')"

    link = encode_link(Scenario(Instance([[3, 1, 2], [1, 4, 2]], ["Ann", "Bo"]), title="Tea for two"))
    with firefox_tab(tmp_path) as tab:
        tab.open(f"{server.url}/?{link}")
        tab.until(f"{find('player')}?.dataset.step")
        tab.press(PAGE_DOWN, "n", *"Ask", ESCAPE)
        tab.value(f"""({UNTIL_STORED})('"notes":{{"1":"Ask"}}}}}},"changes"').then(() => true)""")
        tab.begin_another()
        tab.open(server.url)
        assert tab.until(f"{find('player')}?.dataset.step") == "1"
        assert tab.until(f"{find('note')}?.textContent") == "Ask"
        assert "Tea for two" in tab.until("document.querySelector('[role=combobox]')?.value")


def test_a_lost_session_keeps_the_table_and_not_the_old_link(visit, server):
    page = first_tab(visit, f"{server.url}/?v=1&sample=pqrax-printed", PLAYER, CUTTABLE)
    go_to(page, "Instance")
    paste(page)
    wait_until_stored(page, "cake")
    lose_the_session(page)
    assert json.loads(downloaded(page, "Download").read_text("utf-8"))["goods"] == ["tea", "cake"]
    page.go_back()
    address_has(page, "&d=")
    address = page.url
    lose_the_session(page)
    page.get_by_role("button", name="Share").click()
    expect(page.get_by_test_id("link")).to_have_value(address)
    assert page.url == address


def test_a_large_instance_and_a_note_written_offline_outlive_the_server(visit):
    random = Random(1)
    values = json.dumps([[random.randrange(1, 1000) for _ in range(150)] for _ in range(30)]).encode()
    with serve() as first:
        page = visit(f"{first.url}/instance", wait=GRID)
        page.set_input_files("input[type=file]", {"name": "big.json", "mimeType": "text/plain", "buffer": values})
        expect(page.get_by_text("30 agents and 150 goods:")).to_be_visible()
        wait_until_stored(page, "big.json")
        lecture = another_tab(page, first.url, PLAYER)
        expect(lecture.get_by_role("button", name="too large for a link")).to_be_visible()
    connection(lecture, False)
    press(lecture, "ArrowRight")
    write_note(lecture, "Ask the room")
    lecture.evaluate("document.querySelector('[data-testid=player]').dataset.same = 'yes'")
    with serve_again(first.url):
        connection(page, True)
        page.get_by_role("button", name="Step through").click()
        expect(page.get_by_role("combobox", name="Sample")).to_have_value(re.compile("big.json"))
        wait_until_stored(lecture, '"notes":{"1":"Ask the room"}')
        expect(lecture.get_by_test_id("player")).to_have_attribute("data-same", "yes")
        lecture.reload()
        at_step(lecture, 1)
        expect(lecture.get_by_test_id("note")).to_have_text("Ask the room")


def test_full_storage_is_said_and_unread_records_are_left_alone(visit, server):
    page = visit("instance", wait=GRID)
    wait_until_stored(page, '"sample":')
    odd = {"own/later": {"text": '{"format":2}', "saved": 1}, "marked/cut": {"text": '{"form', "saved": 2}}
    page.evaluate(RECORDS, odd)
    page.reload()
    expect(page.get_by_test_id("stToast")).to_contain_text("needs a newer Envyscope. It is damaged.")
    page.evaluate("""() => {
      window.put = IDBObjectStore.prototype.put;
      IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError"); };
    }""")
    paste(page)
    page.get_by_role("button", name="Your work: not being kept").click()
    expect(page.get_by_test_id("stPopoverBody")).to_contain_text("storage is full")
    with zipfile.ZipFile(downloaded(page, "Download it all")) as files:
        assert json.loads(files.read("instances/1-pasted-table.json"))["agents"] == ["Ann", "Bo"]
    page.evaluate("() => { IDBObjectStore.prototype.put = put; }")
    press(page, "Escape")
    page.get_by_label("Title").fill("Room again")
    press(page, "Enter")
    wait_until_stored(page, "cake")
    expect(page.get_by_role("button", name="not being kept")).to_have_count(0)
    assert odd.items() <= page.evaluate(RECORDS).items()


def test_refused_storage_is_said_and_a_held_key_writes_the_address_eight_times_a_second(visit, server):
    counting = """const write = history.replaceState.bind(history);
      history.replaceState = (...given) => { window.writes++; write(...given); };
      indexedDB.open = () => { throw new DOMException("", "SecurityError"); };"""
    blank = visit("about:blank", wait="html")
    blank.clock.install(time=0)
    page = another_tab(blank, f"{server.url}/?v=1&sample=pqrax-all-rules", PLAYER, counting)
    expect(page.get_by_role("button", name="Your work: not being kept")).to_be_visible()
    page.clock.pause_at(3600)
    page.evaluate("window.writes = 0")
    for key in [*["PageDown", "PageUp"] * 7, "PageDown", "PageDown"]:
        press(page, key)
        page.clock.run_for(62)
    assert 0 < page.evaluate("writes") <= 8
    page.clock.run_for(125)
    address_has(page, "step=2")
