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
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.json.Json;

/**
 * A headless Chromium in which a page's own scripts are off, unless a test turns them on. The properties {@code jce.chromium} and
 * {@code jce.chromedriver} name the programs, if they are not on the PATH.
 */
final class Chromium implements AutoCloseable {
    /** Selenium would warn that it has no typed DevTools classes for this browser, and none are used. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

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
                        "--host-resolver-rules=MAP * ~NOTFOUND");
        if (OS.LINUX.isCurrentOs() && new UnixSystem().getUid() == 0) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("performance", "ALL"));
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
        driver.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", !withScripts));
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
        emulate("screen", "light");
        requests();
        driver.get(page.toUri().toString());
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
                .filter(url -> !url.startsWith("data:"))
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
        Object clip = evaluate("const page = document.documentElement;"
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
