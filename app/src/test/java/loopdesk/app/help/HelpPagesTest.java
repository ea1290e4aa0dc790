package loopdesk.app.help;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HelpPagesTest {
  private static final HelpPages PAGES = new HelpPages();

  private static Stream<String> matches(Path file, String pattern) {
    try {
      return Pattern.compile(pattern)
          .matcher(Files.readString(file))
          .results()
          .map(match -> match.group(1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void everyGuideIsThereAndEveryLinkLeadsToAHeading() {
    assertThat(HelpPages.GUIDES).allMatch(guide -> PAGES.find(guide).isPresent());
    assertThat(
            HelpPages.GUIDES.stream()
                .flatMap(
                    guide ->
                        matches(Path.of("../docs", guide + ".md"), "]\\(([^)]+)\\)")
                            .map(
                                link ->
                                    link.startsWith("#") ? guide + link : link.replace(".md", ""))))
        .isNotEmpty()
        .allMatch(topic -> PAGES.find(topic).isPresent());
  }

  @Test
  void everyTopicThatAScreenNamesExists() throws IOException {
    try (Stream<Path> sources = Files.walk(Path.of("src/main/java"))) {
      assertThat(
              sources
                  .filter(Files::isRegularFile)
                  .flatMap(
                      file ->
                          matches(
                              file,
                              "\"((?:" + String.join("|", HelpPages.GUIDES) + ")#[\\w-]+)\"")))
          .isNotEmpty()
          .allMatch(topic -> PAGES.find(topic).isPresent());
    }
  }

  @Test
  void aSearchFindsPhasesAndParameters() {
    assertThat(PAGES.search("status_h"))
        .extracting(HelpPages.Section::page)
        .contains("self-tuner", "reference/TUN_EC");
  }
}
