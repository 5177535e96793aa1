import pytest

from browser import DATA, PAGE, Page, start_browser


@pytest.fixture(scope="session")
def driver():
    browser = start_browser()
    yield browser
    browser.quit()


@pytest.fixture
def new_page(driver, tmp_path):
    """Opens the page in a tab of its own, so that no tab is ever left and asks about that."""
    first = driver.current_window_handle
    targets = []

    def open_page():
        driver.switch_to.new_window("tab")
        targets.append(driver.current_window_handle)
        return Page(driver, tmp_path)

    yield open_page
    driver.switch_to.window(first)
    for target in targets:
        driver.execute_cdp_cmd("Target.closeTarget", {"targetId": target})


@pytest.fixture
def page(new_page, driver):
    """Whatever a test does, the page must ask for nothing and throw nothing."""
    driver.get_log("browser")
    driver.get_log("performance")
    opened = new_page()
    yield opened
    asked = {url for url in opened.requests() if not url.startswith(("blob:", "data:", "about:"))}
    assert asked == {PAGE.as_uri()}
    errors = [each["message"] for each in driver.get_log("browser") if each["level"] == "SEVERE"]
    assert [message for message in errors if not message.startswith("chrome")] == []


@pytest.fixture
def town(page):
    page.open(DATA / "town")
    return page
