package loopdesk.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import loopdesk.core.db.BlockType;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import org.junit.jupiter.api.Assumptions;

/** The reference folder beside the checkout. Tests that need it are skipped where it is absent. */
public final class Shared {
  private Shared() {}

  /** A file below the folder, such as {@code samples/step7/plant_cont_c.bin}. */
  public static Path file(String relative) {
    Path file =
        Path.of(System.getProperty("loopdesk.shared", "../../shared"))
            .resolve(relative)
            .toAbsolutePath()
            .normalize();
    Assumptions.assumeTrue(
        Files.exists(file),
        () -> "Skipped: the reference file " + relative + " is not beside this checkout");
    return file;
  }

  /** Asserts that a type starts with the variables of the reference layout of its name. */
  public static void assertLayout(BlockType type) throws IOException {
    List<String> rows = Files.readAllLines(file("layouts/" + type.name() + ".tsv"));
    for (int i = 1; i < rows.size(); i++) {
      String[] cells = rows.get(i).split("\t");
      Variable variable = type.variables().get(i - 1);
      assertThat(
              List.of(
                  variable.address(),
                  variable.name(),
                  variable.section().name(),
                  variable.type().s7Name()))
          .containsExactly(cells[0], cells[1], cells[2], cells[3]);
      assertThat(variable.initial())
          .as(cells[1])
          .isEqualTo(Literals.parse(variable.type(), cells[4]));
    }
  }
}
