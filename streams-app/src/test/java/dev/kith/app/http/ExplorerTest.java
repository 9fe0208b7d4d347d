package dev.kith.app.http;

import static dev.kith.app.http.Graphs.aged;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.net.URLEncoder;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

@Tag("browser")
class ExplorerTest {
    private static final String AWKWARD = "<img src=x onerror=alert(1)>/../Ωμέγα/東京 & \"q\" #1?+%2F";
    private static final String NEIGHBORS = "#neighbors tbody th";

    private static ChromeDriver browser;

    private MemoryGraph graph;
    private Instance instance;

    @BeforeAll
    static void startBrowser() {
        browser = Chromium.start();
    }

    @AfterAll
    static void quitBrowser() {
        browser.quit();
    }

    @BeforeEach
    void startService() {
        graph = new MemoryGraph(Graphs.byAge().build());
        graph.send(List.of(aged("a", 10), aged(AWKWARD, 11, "<b>bold</b>"), aged("..", 13), aged("far", 50)));
        instance = new Instance(graph, null, 0);
    }

    /** The console is where script errors and breaches of the content security policy show. */
    @AfterEach
    void nothingWentWrongInThePage() {
        List<LogEntry> console = browser.manage().logs().get(LogType.BROWSER).getAll();
        browser.get("about:blank");
        instance.close();
        graph.close();
        assertThat(console).map(LogEntry::getMessage).allMatch(line -> line.contains("Failed to load resource"));
    }

    @Test
    void itOpensOnANodeAndShowsTheFiguresWithNoOutsideRequest() {
        browser.get(instance.server.url());

        shows("#starts a", "..", AWKWARD, "a", "far");
        shows("#node-id", "..");
        shows("#nodes, #pairs", "4", "8 listed pairs");
        shows("#throughput", "0");
        assertThat(texts("#histogram span")).hasSize(20);
        assertThat(strings("return performance.getEntriesByType('resource').map(entry => entry.name)"))
                .isNotEmpty()
                .allMatch(address -> address.startsWith(instance.server.url() + "/"));
    }

    @Test
    void anIdWithMarkupSlashesAndOtherScriptsIsFoundAndStaysText() {
        open("far");
        find("#find-id").sendKeys(AWKWARD, Keys.ENTER);

        shows("#node-id, #graph .center", AWKWARD, AWKWARD);
        shows("#neighbors tbody tr:first-child > *", "a", "0.500", "0.500");
        shows("#profile dd", "<b>bold</b>", "11");
        assertThat(browser.findElements(By.cssSelector("main img, main b"))).isEmpty();
    }

    @Test
    void aClickInTheGraphFollowsANeighborAndBackReturns() {
        open("a");
        find("#graph .near").click();
        shows("#node-id", AWKWARD);

        browser.navigate().back();
        shows("#node-id", "a");
    }

    @Test
    void theKeyboardReachesANeighborAndKeepsItsPlaceWhileTheListChanges() {
        open("a");
        find("#node-id").sendKeys(Keys.TAB);
        graph.send(List.of(aged("twin", 10)));
        shows(NEIGHBORS, "twin", AWKWARD);

        new Actions(browser).sendKeys(Keys.ENTER).perform();
        shows("#node-id:focus", AWKWARD);
    }

    @Test
    void theViewFollowsEventsThroughADeleteAndBack() {
        open("a");
        graph.send(List.of(aged("twin", 10)));
        shows("#changes span", "twin joined", ".. left");
        shows("#graph .near bdi", AWKWARD, "twin");

        graph.send(List.of("{\"id\": \"a\", \"_op\": \"delete\"}"));
        shows("#notice:not([hidden])", "There is no node \"a\".");

        graph.send(List.of(aged("a", Long.MAX_VALUE)));
        shows("#node:not([hidden]) #profile dd", "9223372036854775807");
    }

    @Test
    void typingOffersTheIdsThatStartThatWay() {
        open("a");
        find("#find-id").sendKeys("f");

        eventually(() -> assertThat(strings("return [...completions.options].map(option => option.value)"))
                .containsExactly("far"));
    }

    @Test
    void aNarrowScreenHoldsTheLongestIdWithoutScrollingSideways() {
        String longest = "W".repeat(256);
        graph.send(List.of(aged(longest, 10)));
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 340, "height", 700, "deviceScaleFactor", 1, "mobile", false));
        try {
            for (String id : List.of(longest, "a")) {
                open(id);
                assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
                        .isLessThanOrEqualTo(340);
            }
        } finally {
            browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
        }
    }

    @Test
    void itAsksForTheTokenUntilItHasTheRightOne() {
        try (Instance guarded = new Instance(graph, "s3cret", 0)) {
            browser.get(guarded.server.url());
            for (String wrong : List.of("wrong", "秘密")) {
                shows("#sign-in:not([hidden]) button", "Connect");
                find("#token").sendKeys(wrong, Keys.ENTER);
            }
            shows("#sign-in:not([hidden]) button", "Connect");
            assertThat(texts("#nodes")).containsExactly("–");

            find("#token").clear();
            find("#token").sendKeys("s3cret", Keys.ENTER);
            shows("#connection, #nodes", "Live", "4");
        }
    }

    @Test
    void itSaysWhenTheGraphIsEmptyOrOutOfReachAndRecovers() {
        try (MemoryGraph empty = new MemoryGraph(Graphs.byAge().build());
                Instance young = new Instance(empty, null, 0)) {
            browser.get(young.server.url());
            eventually(() -> assertThat(find("#notice").getText()).contains("empty"));

            empty.send(List.of(aged("first", 1)));
            shows("#notice, #node-id", "", "first");

            young.roles.clear();
            shows("#connection", "Waiting");
        }
        shows("#connection", "No connection");
    }

    private void open(String id) {
        browser.get(instance.server.url() + "/#node=" + URLEncoder.encode(id, UTF_8));
        shows("#node-id", id);
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static void shows(String selector, String... expected) {
        eventually(() -> assertThat(texts(selector)).containsExactly(expected));
    }

    private static void eventually(Runnable assertion) {
        await().atMost(Duration.ofMinutes(1)).pollInSameThread().untilAsserted(assertion::run);
    }

    /** Read in one call, since the page may redraw between two. */
    private static List<String> texts(String selector) {
        return strings("return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector);
    }

    private static List<String> strings(String script, Object... arguments) {
        return ((List<?>) browser.executeScript(script, arguments))
                .stream().map(String.class::cast).toList();
    }
}
