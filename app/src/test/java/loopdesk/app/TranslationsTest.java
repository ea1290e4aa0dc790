package loopdesk.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.base.Texts;
import loopdesk.core.block.BlockDefinition;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Variable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TranslationsTest {
  private static final Path TEXTS = Path.of("../resources/src/main/resources/loopdesk/text");

  static Stream<String> areas() {
    return Stream.of(TEXTS.toFile().list())
        .filter(name -> !name.contains("_"))
        .map(name -> name.replace(".properties", ""))
        .sorted();
  }

  private static Map<String, Set<String>> placeholders(String bundle) throws IOException {
    Properties texts = new Properties();
    try (Reader in = Files.newBufferedReader(TEXTS.resolve(bundle + ".properties"))) {
      texts.load(in);
    }
    assertThat(texts.values()).as(bundle).doesNotContain("");
    return texts.stringPropertyNames().stream()
        .collect(
            Collectors.toMap(
                key -> key,
                key ->
                    Pattern.compile("\\{\\d}")
                        .matcher(texts.getProperty(key))
                        .results()
                        .map(MatchResult::group)
                        .collect(Collectors.toSet())));
  }

  @ParameterizedTest
  @MethodSource("areas")
  void everyLanguageHasEveryKeyWithTheSamePlaceholders(String area) throws IOException {
    for (String language : List.of("_de", "_zh")) {
      assertThat(placeholders(area + language))
          .containsExactlyInAnyOrderEntriesOf(placeholders(area));
      assertThat(Files.readAllLines(TEXTS.resolve(area + language + ".properties")).get(0))
          .contains("model-translated");
    }
  }

  @Test
  void everyKeyThatTheSourcesSpellOutExists() throws IOException {
    List<String> missing = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Path.of(".."))) {
      for (Path file :
          files
              .filter(
                  path ->
                      path.toString()
                          .replace('\\', '/')
                          .matches("\\.\\./[^/]+/src/main/java/.*\\.java"))
              .toList()) {
        String source = Files.readString(file).replaceAll("\\s+", "");
        String usual =
            Pattern.compile("TEXT=Texts\\.of\\(\"(\\w+)\"\\)")
                .matcher(source)
                .results()
                .map(match -> match.group(1))
                .findFirst()
                .orElse("");
        Pattern.compile("(?:TEXT|Texts\\.of\\(\"(\\w+)\"\\))\\.get\\(\"([\\w.]+)\"[,)]")
            .matcher(source)
            .results()
            .filter(
                use -> !Texts.of(Objects.requireNonNullElse(use.group(1), usual)).has(use.group(2)))
            .forEach(use -> missing.add(file.getFileName() + ": " + use.group(2)));
      }
    }
    assertThat(missing).isEmpty();
  }

  @Test
  void everyBlockAndEveryParameterIsExplained() {
    List<String> unexplained = new ArrayList<>();
    for (BlockDefinition block : Catalog.all()) {
      assertThat(block.type().title()).isNotBlank();
      for (Variable variable : block.type().variables()) {
        if (!variable.group().isEmpty()
            && (variable.groupLabel().isBlank() || variable.help().isBlank())) {
          unexplained.add(block.type() + "." + variable);
        }
      }
    }
    assertThat(unexplained).isEmpty();
  }
}
