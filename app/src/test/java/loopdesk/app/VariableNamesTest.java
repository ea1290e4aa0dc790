package loopdesk.app;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.Variable;
import org.junit.jupiter.api.Test;

/** Only a block's own package knows what its variables are called. */
class VariableNamesTest {
  private static final Pattern LITERAL = Pattern.compile("\"((?:\\\\.|[^\"\\\\\\n])*)\"");
  private static final Pattern COMMENT = Pattern.compile("(?s)/\\*.*?\\*/|(?m)^\\s*//[^\\n]*");

  /** These are also plain words of commands and units: a file called OUT, a unit of PV. */
  private static final Set<String> ALSO_WORDS =
      Set.of("OUT", "PV", "STEP", "SELECT", "RESET", "TOTAL");

  @Test
  void noVariableIsNamedOutsideDeclarationsProfilesAndBlocks() throws IOException {
    Set<String> names =
        Catalog.all().stream()
            .flatMap(block -> block.type().variables().stream())
            .map(Variable::shortName)
            .filter(name -> name.matches("[A-Z][A-Z0-9_]+") && !ALSO_WORDS.contains(name))
            .collect(Collectors.toSet());
    List<Path> sources;
    try (Stream<Path> files =
        Stream.of("core", "plc-link", "app").flatMap(VariableNamesTest::sourcesOf)) {
      sources = files.toList();
    }
    Set<Path> declaring = new HashSet<>();
    for (Path file : sources) {
      if (Files.readString(file).contains("new Declaration(")
          || file.getParent().endsWith("profile")) {
        declaring.add(file.getParent());
      }
    }
    List<String> spelt = new ArrayList<>();
    for (Path file : sources) {
      if (!declaring.contains(file.getParent())) {
        LITERAL
            .matcher(COMMENT.matcher(Files.readString(file)).replaceAll(""))
            .results()
            .map(literal -> literal.group(1))
            // A sentence for the user may well name a variable. A lookup or a pattern has no
            // spaces.
            .filter(
                text ->
                    !text.contains(" ") && Stream.of(text.split("\\W+")).anyMatch(names::contains))
            .forEach(text -> spelt.add(file.getFileName() + ": " + text));
      }
    }
    assertThat(names).contains("GAIN", "LMN_FAC", "LOAD_PAR", "NM_PVHR");
    assertThat(sources).hasSizeGreaterThan(400);
    assertThat(spelt).isEmpty();
  }

  private static Stream<Path> sourcesOf(String module) {
    try (Stream<Path> files = Files.walk(Path.of("..", module, "src", "main", "java"))) {
      return files.filter(file -> file.toString().endsWith(".java")).toList().stream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
