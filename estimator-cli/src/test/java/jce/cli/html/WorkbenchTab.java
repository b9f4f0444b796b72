package jce.cli.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

/** What a user does on the workbench's page. */
final class WorkbenchTab {
    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final Chromium browser;

    WorkbenchTab(Chromium browser) {
        this.browser = browser;
    }

    /** Opens the page with nothing kept from earlier tests. */
    void openEmpty(RunningServer server, int width) {
        browser.open("about:blank", width, true);
        browser.command("Storage.clearDataForOrigin", Map.of("origin", server.origin(), "storageTypes", "all"));
        browser.command(
                "Browser.grantPermissions",
                Map.of(
                        "origin",
                        server.origin(),
                        "permissions",
                        List.of("clipboardReadWrite", "clipboardSanitizedWrite")));
        browser.open(server.address(), width, true);
        awaitShown("#welcome");
    }

    /** Repeats the assertions until they hold. */
    static void eventually(Runnable assertions) {
        Instant end = Instant.now().plus(PATIENCE);
        while (true) {
            try {
                assertions.run();
                return;
            } catch (AssertionError e) {
                if (Instant.now().isAfter(end)) {
                    throw e;
                }
                LockSupport.parkNanos(Duration.ofMillis(40).toNanos());
            }
        }
    }

    /** The visible text of all that matches, with single spaces. */
    String text(String selector) {
        return (String) browser.evaluate("""
                return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())
                    .map(e => e.innerText).join(' ').replace(/\\s+/g, ' ')
                """, selector);
    }

    void awaitText(String selector, String... parts) {
        eventually(() -> assertThat(text(selector)).as(selector).contains(parts));
    }

    WebElement awaitShown(String selector) {
        eventually(() -> assertThat(
                        browser.evaluate("return document.querySelector(arguments[0])?.checkVisibility()", selector))
                .as("%s is shown", selector)
                .isEqualTo(true));
        return browser.all(selector).get(0);
    }

    void click(String selector) {
        awaitShown(selector).click();
    }

    String value(String selector) {
        return awaitShown(selector).getDomProperty("value");
    }

    /** Types over a field's value, and presses Enter. */
    void enter(String selector, String value) {
        click(selector);
        browser.pressWithControl("a");
        browser.press(value, Keys.ENTER);
    }

    /** Pastes from the clipboard into whatever has the focus. */
    void paste(String text) {
        browser.evaluate("return navigator.clipboard.writeText(arguments[0])", text);
        browser.pressWithControl("v");
    }

    void drop(String name, String text) {
        browser.evaluate("""
                const dataTransfer = new DataTransfer();
                dataTransfer.items.add(new File([arguments[1]], arguments[0]));
                document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true, cancelable: true}));
                """, name, text);
        awaitText("#files", name);
    }

    void replaceScript(String script) {
        click("#editor .ace_scroller");
        browser.pressWithControl("a");
        paste(script);
    }

    /** The label of the focused element, or else its text. */
    String focused() {
        return (String) browser.evaluate(
                "const e = document.querySelector(':focus'); return e?.ariaLabel ?? e?.innerText ?? ''");
    }

    /** Presses Tab until the focus is on that label or text. */
    void tabTo(String label) {
        for (int presses = 0; presses < 60 && !focused().contains(label); presses++) {
            browser.press(Keys.TAB);
        }
        assertThat(focused()).contains(label);
    }
}
