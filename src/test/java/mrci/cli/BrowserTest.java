package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.print.PrintOptions;

class BrowserTest {
  @TempDir Path folder;

  private static File onPath(String program) {
    Optional<Path> found =
        Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
            .map(directory -> Path.of(directory, program))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(found.isPresent(), program + " is not on the PATH");
    return found.orElseThrow().toFile();
  }

  private static ChromeDriver browser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(onPath("chromium"))
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-dev-shm-usage");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    return new ChromeDriver(
        new ChromeDriverService.Builder().usingDriverExecutable(onPath("chromedriver")).build(),
        options);
  }

  private static List<String> shown(ChromeDriver browser, int column) {
    return browser
        .findElements(By.cssSelector(".listing tr:not([hidden]) td:nth-child(" + column + ")"))
        .stream()
        .map(cell -> cell.getDomProperty("textContent"))
        .toList();
  }

  @Test
  void theReportWorksOfflineAndSortsAndSearches() throws IOException {
    ChromeDriver browser = browser();
    try {
      Run.ok("analyze", AnalyzeTest.awkwardStudy(folder), "--out", folder.resolve("out"));
      String page = folder.resolve("out/report.html").toUri().toString();
      browser.get(page);
      assertThat(shown(browser, 1)).containsExactlyInAnyOrderElementsOf(AnalyzeTest.AWKWARD);
      assertThat(
              browser.executeScript(
                  "return document.images.length > 4 && [...document.images].every(image =>"
                      + " image.naturalWidth > 0)"))
          .isEqualTo(true);
      WebElement heading = browser.findElement(By.cssSelector(".listing th:nth-child(3)"));
      heading.click();
      assertThat(shown(browser, 3)).isSorted();
      heading.click();
      assertThat(shown(browser, 3))
          .isSortedAccordingTo(Comparator.reverseOrder())
          .first()
          .isNotEqualTo(shown(browser, 3).get(4));
      browser.findElement(By.cssSelector(".listing input")).sendKeys("ZOË");
      assertThat(shown(browser, 1)).contains("Zoë").hasSizeLessThan(5);
      WebElement zoe = browser.findElement(By.cssSelector(".listing tr:not([hidden]) td a"));
      String id = zoe.getText();
      zoe.click();
      assertThat(browser.getCurrentUrl()).contains("#subject=");
      assertThat(browser.findElement(By.id("subject")).getText())
          .contains("Subject " + id, "MRCI = (", "p = ", "Given to");
      assertThat(browser.findElements(By.cssSelector("#subject td.got"))).isNotEmpty();
      browser.navigate().back();
      assertThat(browser.findElement(By.id("subject")).getText()).isEmpty();
      assertThat(browser.executeScript("return scrollY > 500")).isEqualTo(true);
      assertThat(browser.switchTo().activeElement().getText()).isEqualTo(id);
      assertThat(printed(browser)).contains("onlythosewith\"ZOË\"");
      assertThat(browser.findElements(By.cssSelector("details[open]"))).isEmpty();
      browser.executeScript("dispatchEvent(new Event('beforeprint'))");
      assertThat(browser.findElements(By.cssSelector("details:not([open])"))).isEmpty();

      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", 375, "height", 700, "deviceScaleFactor", 1, "mobile", true));
      assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
          .isEqualTo(375L);
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
      List<String> requests =
          browser.manage().logs().get("performance").getAll().stream()
              .map(LogEntry::getMessage)
              .filter(
                  event -> event.contains("\"Network.requestWillBeSent\"") && event.contains(page))
              .map(
                  event ->
                      JsonParser.parseString(event)
                          .getAsJsonObject()
                          .getAsJsonObject("message")
                          .getAsJsonObject("params")
                          .getAsJsonObject("request")
                          .get("url")
                          .getAsString())
              .toList();
      assertThat(requests)
          .contains(page)
          .allMatch(url -> url.equals(page) || url.startsWith("data:"));
    } finally {
      browser.quit();
    }
  }

  @Test
  void oneSubjectHasAPageOfTheirOwn() {
    ChromeDriver browser = browser();
    try {
      Run.ok(
          "explain --subject ann --rules MMn,MMx,A1,A2", Run.TINY, "--out", folder.resolve("ann"));
      browser.get(folder.resolve("ann/report.html").toUri().toString());
      assertThat(browser.findElements(By.cssSelector(".shares span")))
          .map(share -> share.getDomProperty("title"))
          .containsExactly("MMn 85%", "MMx 15%");
      assertThat(browser.findElement(By.id("subject")).getText())
          .contains("7 L → MMn", "1 R → MMx", "L 88%");
      assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    } finally {
      browser.quit();
    }
  }

  private static String printed(ChromeDriver browser) throws IOException {
    try (PDDocument paper =
        Loader.loadPDF(
            Base64.getDecoder().decode(browser.print(new PrintOptions()).getContent()))) {
      return new PDFTextStripper().getText(paper).replaceAll("\\s", "");
    }
  }

  private static void assertNothingIsCutOff(ChromeDriver browser, String boxes) {
    for (int width : new int[] {390, 1280}) {
      browser.executeCdpCommand(
          "Emulation.setDeviceMetricsOverride",
          Map.of("width", width, "height", 800, "deviceScaleFactor", 1, "mobile", false));
      assertThat(
              (List<?>)
                  browser.executeScript(
                      "fit(); return [...document.querySelectorAll(arguments[0])].filter(box =>"
                          + " box.scrollWidth > box.clientWidth + 1).map(box =>"
                          + " box.innerText.slice(0, 80))",
                      boxes))
          .as("at %d pixels", width)
          .isEmpty();
    }
  }

  private static void theKeyboardCrossesTheListInOneStep(ChromeDriver browser) {
    List<WebElement> rows = browser.findElements(By.cssSelector(".listing tbody a"));
    rows.get(0).sendKeys(Keys.ARROW_DOWN);
    assertThat(browser.switchTo().activeElement()).isEqualTo(rows.get(1));
    rows.get(1).sendKeys(Keys.TAB);
    assertThat(browser.switchTo().activeElement()).isNotIn(rows);
  }

  private static void theLimitsOpenEachTime(ChromeDriver browser) {
    for (int time = 0; time < 2; time++) {
      browser.executeScript("document.getElementById('limits').open = false; scrollTo(0, 0)");
      browser.findElement(By.cssSelector("#findings a[href='#limits']")).click();
      assertThat(browser.findElement(By.id("limits")).getText()).contains("no list of models");
    }
  }

  @Test
  void linksResolveAndEverythingPrints() throws IOException {
    ChromeDriver browser = browser();
    try {
      Run.ok(
          "analyze instances/simulated-conditions.csv --by condition --draws 19 --out",
          folder,
          "--title",
          Path.of("Our study"));
      String page = folder.resolve("report.html").toUri().toString();
      browser.get(page);
      List<?> links =
          (List<?>)
              browser.executeScript(
                  "return [...document.links].map(link => link.getAttribute('href')).filter(href =>"
                      + " !href.startsWith('#subject=') &&"
                      + " !document.getElementById(href.slice(1)))");
      assertThat(links)
          .hasSizeGreaterThan(50)
          .allMatch(file -> Files.isRegularFile(folder.resolve((String) file)));
      assertThat(links.stream().map(String::valueOf))
          .contains("methods.txt", "methods.tex", "methods.bib", "index.csv", "tests.csv");
      assertThat(browser.getTitle()).contains("Our study");
      theKeyboardCrossesTheListInOneStep(browser);
      theLimitsOpenEachTime(browser);
      String paper = printed(browser);
      assertThat(paper.indexOf("WecomputedtheMaximum")).isBetween(0, paper.lastIndexOf("sim21"));
      for (Object text :
          (List<?>)
              browser.executeScript(
                  "return [...document.querySelectorAll('h1, :not(#files) > h2, .fold > summary,"
                      + " figcaption strong, tbody tr:first-child td')].map(part =>"
                      + " part.textContent)")) {
        assertThat(paper).contains(((String) text).replaceAll("\\s", ""));
      }
      browser.executeScript(
          "document.querySelectorAll('details').forEach(fold => { fold.open = true; })");
      assertNothingIsCutOff(browser, "html, .table:not(.listing) .scroll");
      browser.get(page + "#subject=sim21");
      assertThat(printed(browser)).contains("Subjectsim21", "treatment", "(50%)", "Givento", "A2");
      assertNothingIsCutOff(browser, "html");
      assertThat(
              browser.executeScript(
                  "return getComputedStyle(document.querySelector('#subject table').parentElement)"
                      + ".overflowX"))
          .as("a phone can scroll to every rule")
          .isEqualTo("auto");
      browser.get(page + "#subject=nobody");
      assertThat(browser.findElement(By.id("subject")).getText()).contains("nobody");
      browser.executeCdpCommand(
          "Emulation.setEmulatedMedia",
          Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", "dark"))));
      assertThat(browser.findElement(By.tagName("body")).getCssValue("color"))
          .matches("rgba?\\(2\\d\\d, .*");
    } finally {
      browser.quit();
    }
  }
}
