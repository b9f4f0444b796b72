package jce.cli.html;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.condition.OS;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.json.Json;
import org.openqa.selenium.logging.LogEntry;

/**
 * A headless Chromium in which a page's own scripts are off, unless a test turns them on. The properties {@code jce.chromium} and
 * {@code jce.chromedriver} name the programs, if they are not on the PATH.
 */
final class Chromium implements AutoCloseable {
    /** Selenium would warn that it has no typed DevTools classes for this browser, and none are used. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    /** The text that falls short of WCAG's ratio of 4.5 against the backgrounds behind it. */
    private static final String FAINT = """
            const pixel = new OffscreenCanvas(1, 1).getContext('2d', {willReadFrequently: true});
            const luminance = colours => {
              for (const colour of ['white', ...colours]) { pixel.fillStyle = colour; pixel.fillRect(0, 0, 1, 1); }
              const [r, g, b] = [...pixel.getImageData(0, 0, 1, 1).data].map(v => v / 255)
                  .map(v => v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4);
              return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
            };
            const faint = new Set();
            for (const e of document.body.querySelectorAll('*')) {
              if (!e.checkVisibility() || ![...e.childNodes].some(n => n.nodeType == 3 && n.data.trim())) continue;
              const behind = [];
              for (let p = e; p; p = p.parentElement) behind.unshift(getComputedStyle(p).backgroundColor);
              const ink = getComputedStyle(e)[e instanceof SVGElement ? 'fill' : 'color'];
              const a = luminance(behind), b = luminance([...behind, ink]), ratio = Math.max(a / b, b / a);
              if (ratio < 4.5) faint.add(`${e.tagName}.${e.getAttribute('class')} ${ratio.toFixed(2)}`);
            }
            return [...faint];
            """;

    private final ChromeDriver driver;

    Chromium() {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(program("chromium"))
                .addArguments(
                        "--headless",
                        "--hide-scrollbars",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if (OS.LINUX.isCurrentOs() && new UnixSystem().getUid() == 0) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("performance", "ALL", "browser", "ALL"));
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(program("chromedriver"))
                        .build(),
                options);
    }

    private static File program(String name) {
        String given = System.getProperty("jce." + name);
        return given != null
                ? new File(given)
                : Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> new File(folder, name))
                        .filter(File::canExecute)
                        .findFirst()
                        .orElseThrow(() -> new IllegalStateException(
                                name + " is not on the PATH; install it, or give -Djce." + name + "=FILE"));
    }

    /** Loads a page in the light scheme, and forgets earlier requests. */
    void open(Path page, int width) {
        open(page, width, false);
    }

    void open(Path page, int width, boolean withScripts) {
        open(page.toUri().toString(), width, withScripts);
    }

    void open(String address, int width, boolean withScripts) {
        driver.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", !withScripts));
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        emulate("screen", "light");
        requests();
        console();
        driver.get(address);
    }

    void reload() {
        driver.navigate().refresh();
    }

    /** Sends a command of the DevTools protocol. */
    void command(String name, Map<String, Object> parameters) {
        driver.executeCdpCommand(name, parameters);
    }

    /** What was logged since the last call. It includes script errors and breaches of the content security policy. */
    List<String> console() {
        return driver.manage().logs().get("browser").getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    List<String> faintText() {
        return list(FAINT);
    }

    void emulate(String media, String scheme) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("media", media, "features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    }

    /** What was asked for since the last call, apart from data that the page itself holds. */
    List<String> requests() {
        return driver.manage().logs().get("performance").getAll().stream()
                .map(entry -> field(new Json().toType(entry.getMessage(), Map.class), "message"))
                .filter(event -> field(event, "method").equals("Network.requestWillBeSent"))
                .map(event -> field(event, "params", "request", "url").toString())
                .filter(url -> !url.startsWith("data:") && !url.startsWith("blob:"))
                .toList();
    }

    private static Object field(Object json, String... path) {
        Object found = json;
        for (String name : path) {
            found = ((Map<?, ?>) found).get(name);
        }
        return found;
    }

    List<WebElement> all(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    /** Types keys into whatever has the focus. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    void pressWithControl(String key) {
        new Actions(driver)
                .keyDown(Keys.CONTROL)
                .sendKeys(key)
                .keyUp(Keys.CONTROL)
                .perform();
    }

    /** Measures the page. The driver can run a script even though the page cannot. */
    Object evaluate(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    List<String> list(String script) {
        return ((List<?>) evaluate(script)).stream().map(String::valueOf).toList();
    }

    void setSteps(boolean open) {
        evaluate("document.querySelectorAll('details').forEach(step => step.open = arguments[0])", open);
    }

    /** Saves the page, down to 8,000 pixels, under {@code target/screenshots}. */
    void screenshot(String name) throws IOException {
        Object clip = evaluate("scrollTo(0, 0); const page = document.documentElement;"
                + "return {x: 0, y: 0, scale: 1, width: page.scrollWidth, height: Math.min(8000, page.scrollHeight)}");
        Object image = driver.executeCdpCommand(
                        "Page.captureScreenshot", Map.of("captureBeyondViewport", true, "clip", clip))
                .get("data");
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + ".png"), Base64.getDecoder().decode(image.toString()));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
