"""What a student does with each kind of panel in a browser, and what must come of it."""

import re

import pytest
from playwright.sync_api import expect

from tests.jupyter_lab import scroll_to
from tests.turning import camera_of, wait_for_a_free_camera


def use(name, panel, folder):
    """`name` is the function that made the panel, and `folder` is its notebook's."""
    expect_to_fit(panel)
    expect_tooltips(panel)
    if name == "whole_paper":
        rerun_stop_and_save_twice(panel, folder)
    elif name == "laboratory":
        run_and_stop(panel)
    elif name == "planner":  # a nudge of one weight may leave the same plan best
        expect_redraw(panel, lambda: slide_down(panel.get_by_role("slider").nth(1)))
    else:
        expect_redraw(panel, lambda: nudge(panel))
    expect_to_fit(panel)
    if name == "planner":
        turn_the_front_and_click_a_plan(panel)
        upload_solve_and_save_twice(panel, folder)
        upload_too_much_and_then_less(panel)


def expect_redraw(panel, act):
    """The picture must change. Its address holds its pixels."""
    image = panel.locator(".fuzzyload-image img")
    expect(image).to_be_visible()
    before = image.get_attribute("src")
    act()
    expect(image).not_to_have_attribute("src", before)
    expect(panel).not_to_contain_text("Traceback")


def expect_to_fit(panel):
    """All of the panel is in the window at once, and no box in it hides a part."""
    scroll_to(panel)
    expect(panel).to_be_in_viewport(ratio=0.99)
    overflowing = """p => [p, ...p.querySelectorAll('.widget-box, .widget-html-content')]
        .filter(b => !b.closest('.fuzzyload-details') || b.querySelector('details'))
        .filter(b => b.scrollHeight > b.clientHeight + 4 || b.scrollWidth > b.clientWidth + 4)
        .map(box => box.className + ': ' + box.innerText.slice(0, 40))"""
    hidden = panel.evaluate(overflowing)
    assert not hidden, hidden


def expect_tooltips(panel):
    """Pointing at any label shows where the control is explained. No label has over two lines."""
    labels = panel.locator(".widget-label:visible").evaluate_all(
        "all => all.map(l => [(l.querySelector('[title]') ?? l).title, l.offsetHeight])"
    )
    assert labels
    faulty = [tip for tip, height in labels if "Explained in" not in tip or height > 30]
    assert not faulty, faulty


def press(panel, name):
    panel.get_by_role("button", name=name, exact=True).click()


def type_number(panel, label, number):
    readout = panel.locator(".widget-slider", has_text=label).locator(".widget-readout")
    readout.fill(str(number))
    readout.press("Enter")


def nudge(panel):
    """Move the panel's first live control."""
    if panel.get_by_role("button", name="Next").count():
        press(panel, "Next")
        return
    controls = panel.locator(".fuzzyload-inputs").last
    if not controls.locator(".widget-slider").count():
        menu = controls.locator("select").first
        menu.select_option(index=int(menu.evaluate("menu => menu.selectedIndex === 0")))
        return
    track = controls.locator(".noUi-base").first
    handle, box = track.locator(".noUi-handle").first.bounding_box(), track.bounding_box()
    share = 0.03 if handle["x"] > box["x"] + 0.4 * box["width"] else 0.8
    panel.page.mouse.move(handle["x"] + handle["width"] / 2, handle["y"] + handle["height"] / 2)
    panel.page.mouse.down()
    panel.page.mouse.move(box["x"] + share * box["width"], box["y"], steps=4)
    panel.page.mouse.up()


def slide_down(handle):
    """Drag a slider to its low end."""
    box, mouse = handle.bounding_box(), handle.page.mouse
    handle.hover()
    mouse.down()
    mouse.move(box["x"] - 100, box["y"], steps=4)
    mouse.up()


def saved_files(panel, button, folder):
    """Press the button, which must write to `folder`. Return what that holds."""
    press(panel, button)
    expect(panel).to_contain_text(f"Saved in the folder {folder.name}.")
    return files_in(folder)


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def downloaded(panel, name):
    with panel.page.expect_download() as download:
        panel.get_by_role("link", name=name).click()
    return download.value.path().read_bytes()


def rerun_stop_and_save_twice(panel, folder):
    table = panel.locator(".fuzzyload-table1")
    expect(table.locator("tbody tr")).to_have_count(14)
    expect(table.locator("td").first).to_have_css("font-size", "13px")
    press(panel, "More")
    panel.get_by_label("a cube keeps").select_option(label="a random one")
    expect_tooltips(panel)
    press(panel, "Main")
    expect(panel.get_by_label("a cube keeps")).to_have_count(0)
    expect(panel).to_contain_text("Stale")
    press(panel, "Run")
    expect(panel.locator(".progress")).to_be_visible()
    expect(panel).not_to_contain_text("Stale")
    expect(panel.locator(".fuzzyload-scores")).to_contain_text("this run")
    expect_to_fit(panel)
    press(panel, "Stop")
    expect(panel).to_contain_text("Stopped, without rows")
    expect(panel).to_contain_text("--set cube_keeps=random")
    expect_to_fit(panel)
    for figure in "Figure 1", "Figure 2":
        panel.get_by_label("show").select_option(figure)
        expect(panel.get_by_alt_text(figure)).to_be_visible()
        expect_to_fit(panel)
    first = saved_files(panel, "Save", folder / "my-reproduction")
    assert downloaded(panel, "table1.html") == first["table1.html"]

    panel.get_by_label("rows of Table 1").fill("1")
    press(panel, "Paper's values")
    press(panel, "More")
    expect(panel.get_by_label("a cube keeps")).to_have_value("its first member")
    expect(panel.get_by_label("rows of Table 1")).to_have_value("1")
    expect(panel).not_to_contain_text("Saved")
    press(panel, "Runs")
    type_number(panel, "iterations", 100)
    press(panel, "Run")
    expect(panel).to_contain_text("A short run, of 100 iterations")
    second = saved_files(panel, "Save", folder / "my-reproduction-2")
    assert files_in(folder / "my-reproduction") == first != second


def upload_too_much_and_then_less(panel):
    upload(panel, "Trucks", "fleet.csv", bytes(12_000_000))
    expect(panel).to_contain_text("fleet.csv is over the 10 MB")
    expect(panel).not_to_contain_text("Planned from")
    upload(panel, "Trucks", "fleet.csv", b"name,max_weight,max_volume,temperature\nDora,900,4000,1")
    expect(panel).not_to_contain_text("too large")
    press(panel, "Solve")
    expect(panel).to_contain_text("Dora:")


def front_in(panel):
    """The 3-D plot, once it holds plans."""
    plot = panel.locator(".js-plotly-plot")
    expect(plot.locator("canvas").first).to_be_visible()
    assert plot.evaluate("plot => plot.data[1].x.length") > 1
    return plot


def run_and_stop(panel):
    plot = front_in(panel)
    before = plot.evaluate("plot => plot.data[1].x[0]")
    panel.get_by_label("size from the paper").select_option(index=4)
    expect_redraw(panel, lambda: press(panel, "Run"))
    expect(panel).to_contain_text("n = 2000, m = 2, g = 3:")
    redrawn = "([plot, before]) => plot.data[1].x[0] !== before"
    panel.page.wait_for_function(redrawn, arg=[plot.element_handle(), before])
    press(panel, "Archive")
    type_number(panel, "grid divisions", 10)
    type_number(panel, "iterations", 20_000)
    press(panel, "Run")
    expect(panel.locator(".progress")).to_be_visible()
    expect(panel).not_to_contain_text("Stale")
    press(panel, "Stop")
    expect(panel).to_contain_text("Stopped early")


def click_a_plan(page, plot):
    """Sweep the mouse over the plot until a plan's label shows, click, and return its number."""
    box, label = plot.bounding_box(), plot.locator(".hovertext", has_text="plan")
    for down in range(100, 220, 12):
        for across in range(120, 280, 12):
            page.mouse.move(box["x"] + across, box["y"] + down)
            page.wait_for_timeout(100)
            if label.count():
                page.wait_for_timeout(500)  # plotly finds the point a frame or two late
            if label.count():
                number = re.search(r"plan (\d+)", label.text_content())[1]
                page.mouse.click(box["x"] + across, box["y"] + down)
                return number
    pytest.fail("the mouse met no plan")


def turn_the_front_and_click_a_plan(panel):
    page, plot = panel.page, front_in(panel)
    assert panel.locator(".fuzzyload-image img").bounding_box()["width"] > 400
    expect(panel.locator("select option:checked")).to_have_text(["ask", "3 °C at most", "detect"])
    expect(panel.get_by_role("alert")).to_contain_text("Too warm or cold")
    wait_for_a_free_camera(plot)
    box, before = plot.bounding_box(), camera_of(plot)
    page.mouse.move(box["x"] + 30, box["y"] + 40)
    page.mouse.down()
    page.mouse.move(box["x"] + 90, box["y"] + 50, steps=6)
    page.mouse.up()
    page.wait_for_timeout(500)
    turned = camera_of(plot)
    assert turned != pytest.approx(before, abs=0.1)

    number = click_a_plan(page, plot)
    expect(panel).to_contain_text(f"Plan {number}: Ip")
    marked = "([plot, number]) => plot.data[2].text[0] === number"
    page.wait_for_function(marked, arg=[plot.element_handle(), number])
    panel.get_by_label("allowed outside range").select_option(label="2 °C at most")
    expect_redraw(panel, lambda: press(panel, "Solve"))
    expect(panel).not_to_contain_text("Stale")
    assert camera_of(plot) == pytest.approx(turned, abs=0.02)


def upload(panel, table, name, content):
    with panel.page.expect_file_chooser() as chooser:
        panel.get_by_role("button", name=table).click()
    chooser.value.set_files({"name": name, "mimeType": "text/csv", "buffer": content})


def upload_solve_and_save_twice(panel, folder):
    first = saved_files(panel, "Save the list", folder / "my-plan")
    expect_to_fit(panel)
    trucks = "Name;Max weight (t);Max volume (m³);Temperature (°F)\nBertha;2,5;7;36\n"
    upload(panel, "Trucks", "fleet.csv", trucks.encode("utf-16"))
    expect(panel).to_contain_text("Stale")
    press(panel, "Save the list")
    expect(panel).to_contain_text("Not saved")
    assert not (folder / "my-plan-2").exists()
    expect_to_fit(panel)
    expect_redraw(panel, lambda: press(panel, "Solve"))
    expect(panel).not_to_contain_text("Stale")
    expect(panel).to_contain_text("Bertha:")
    second = saved_files(panel, "Save the list", folder / "my-plan-2")
    assert downloaded(panel, "loading_list.xlsx") == second["loading_list.xlsx"]
    assert files_in(folder / "my-plan") == first != second
