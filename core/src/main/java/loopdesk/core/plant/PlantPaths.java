package loopdesk.core.plant;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;

/** The paths in a plant file: relative to its folder, with forward slashes on every system. */
@Internal
public final class PlantPaths {
  private final Path folder;

  public PlantPaths(Path plantFile) {
    folder = Objects.requireNonNull(plantFile.toAbsolutePath().normalize().getParent());
  }

  /** A file on another drive has no relative path, and keeps its whole one. */
  String write(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    Path shown =
        Objects.equals(whole.getRoot(), folder.getRoot()) ? folder.relativize(whole) : whole;
    String text = shown.toString().replace(File.separatorChar, '/');
    return text.isEmpty() ? "." : text;
  }

  Path read(JsonNode node) {
    try {
      if (node.isTextual() && !node.asText().isBlank()) {
        return folder.resolve(node.asText().replace('\\', '/')).normalize();
      }
    } catch (InvalidPathException e) {
      throw refusal(node);
    }
    throw refusal(node);
  }

  private static InputException refusal(JsonNode node) {
    return new InputException(Texts.of("plant").get("badPath", Numbers.quote(node.toString())));
  }

  /**
   * Whether a file can be opened unasked. One on a network share other than the plant's own is not
   * even looked for, since that would contact a computer that the user has not named.
   */
  public boolean isAtHand(Path file) {
    Path root = file.getRoot();
    boolean share = root != null && root.toString().startsWith("\\\\");
    return (!share || Objects.equals(root, folder.getRoot())) && Files.exists(file);
  }
}
