package loopdesk.core.source;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.db.Change;
import loopdesk.core.db.Instance;
import loopdesk.core.generic.Generic;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.step7.Found;
import loopdesk.core.step7.Inventory;
import loopdesk.core.step7.Project;
import loopdesk.core.step7.ProjectWiring;
import loopdesk.core.step7.StlSource;
import loopdesk.core.step7.StlWriter;
import loopdesk.core.step7.SymbolTable;
import loopdesk.core.step7.TiaWriter;
import loopdesk.core.wiring.LoopWiring;
import org.jspecify.annotations.Nullable;

/** Reads and writes every kind of file that holds instances. */
public final class Sources {
  private static final Texts TEXT = Texts.of("source");

  private Sources() {}

  /** All that a file or project holds. {@code wanted} only helps where the file does not tell. */
  public static Inventory list(Path source, Narrowing wanted, Progress progress) {
    if (Project.isOne(source)) {
      return Project.read(source, wanted.charset(), progress);
    }
    if (StlSource.isOne(source)) {
      return new StlSource(source, wanted.type(), wanted.charset()).inventory();
    }
    return switch (UserFiles.extension(source)) {
      case "bin" -> new RawImage(source).inventory(wanted);
      case "loop" -> inventory(source, List.of(LoopFile.read(source)));
      case Backup.EXTENSION -> inventory(source, Backup.read(source).loops());
      default ->
          throw new InputException(
              Files.exists(source)
                  ? TEXT.get("kind", source)
                  : Texts.of("base")
                      .get("file.read", source, Texts.of("base").get("file.missing")));
    };
  }

  /** As {@link #list}, but also takes a symbol table, which has no controllers. */
  public static Inventory browse(Path source, Narrowing wanted, Progress progress) {
    return SymbolTable.isOne(source)
        ? new Inventory(
            source.toString(), 0, List.of(), SymbolTable.read(source, wanted.charset()), List.of())
        : list(source, wanted, progress);
  }

  private static Inventory inventory(Path file, List<Loop> loops) {
    List<Found> found =
        loops.stream()
            .map(
                loop ->
                    Found.of(
                            loop.instance(),
                            loop.location(),
                            loop.systemBlock(),
                            loop.names().unplaced()
                                ? Found.Certainty.UNPLACED
                                : Found.Certainty.CERTAIN)
                        .named("", loop.name(), "", "")
                        .withNames(loop.names()))
            .toList();
    return new Inventory(
        UserFiles.baseName(file),
        (int) loops.stream().map(loop -> loop.location().db()).distinct().count(),
        found,
        List.of(),
        List.of());
  }

  /** The one loop that is meant. */
  public static Loop read(Path source, Narrowing wanted) {
    if (isLoopFile(source)) {
      Loop loop = LoopFile.read(source);
      if (wanted.type() != null && !wanted.type().equals(loop.type())) {
        throw new InputException(TEXT.get("otherType", source, loop.type(), wanted.type()));
      }
      return loop.placedAt(wanted.db(), wanted.offset());
    }
    Found found = wanted.select(list(source, wanted, Progress.NONE));
    return loopOf(source, found).placedAt(wanted.db(), wanted.offset());
  }

  /** One of the controllers in a source, named after the file if it has no name of its own. */
  public static Loop loopOf(Path source, Found found) {
    boolean unnamed = found.symbol().isEmpty() && found.path().isEmpty() && !Project.isOne(source);
    return unnamed ? found.toLoop().withName(UserFiles.baseName(source)) : found.toLoop();
  }

  /** What feeds each of these controllers of a source; nothing unless that is a project. */
  @Internal
  public static Map<Found, LoopWiring> wiring(
      Path source, @Nullable Charset charset, List<Found> controllers, Progress progress) {
    return Project.isOne(source) && !controllers.isEmpty()
        ? ProjectWiring.trace(source, charset, controllers, progress)
        : Map.of();
  }

  public static boolean isLoopFile(Path file) {
    return UserFiles.extension(file).equals("loop") && !Files.isDirectory(file);
  }

  /** Whether {@link #update} can save into it. */
  public static boolean isEditable(Path source) {
    return !Files.isDirectory(source)
        && (isLoopFile(source)
            || StlSource.isOne(source)
            || UserFiles.extension(source).equals("bin"));
  }

  /** Puts values into the file that they came from, and leaves the rest of it as it is. */
  public static void update(Path file, Narrowing wanted, Instance values) {
    if (!isEditable(file)) {
      throw new InputException(TEXT.get("readOnly", file));
    }
    if (isLoopFile(file)) {
      LoopFile.write(LoopFile.read(file).withInstance(values), file);
    } else if (StlSource.isOne(file)) {
      StlSource source = new StlSource(file, values.type(), wanted.charset());
      UserFiles.write(file, source.with(wanted.select(source.inventory()), values));
    } else {
      RawImage image = new RawImage(file);
      UserFiles.write(file, image.with(wanted.select(image.inventory(wanted)), values));
    }
  }

  /**
   * Writes a file of the kind that its name says, and gives what the user should know about it, if
   * anything.
   */
  public static Optional<String> export(Loop loop, Path file, CsvDialect dialect) {
    boolean madeOfBindings =
        loop.type().equals(Generic.TYPE) || !loop.type().partsApart().isEmpty();
    if (madeOfBindings && !UserFiles.extension(file).matches("loop|csv")) {
      throw new InputException(Texts.of("generic").get("onlyLoop", loop.type()));
    }
    if (!loop.type().hasAddresses() && UserFiles.extension(file).matches("bin|awl")) {
      throw new InputException(
          Texts.of("db").get("noAddresses", loop.type()) + " " + TEXT.get("byName"));
    }
    switch (UserFiles.extension(file)) {
      case "loop" -> LoopFile.write(loop, file);
      case "db" -> UserFiles.write(file, TiaWriter.source(loop));
      case "bin" -> UserFiles.write(file, loop.instance().toBytes());
      case "csv" -> UserFiles.write(file, StlWriter.sheet(loop, dialect));
      case "awl" -> UserFiles.write(file, StlWriter.source(loop));
      default -> throw new InputException(TEXT.get("exportKind", file));
    }
    return loop.isMultiInstance() && UserFiles.extension(file).matches("awl|db")
        ? Optional.of(TEXT.get("sheet", file, loop.place().replaceFirst("\\+[\\d?]+$", "")))
        : Optional.empty();
  }

  /** The settings in which two instances differ; run-time state is left out. */
  public static List<Change> differences(Instance a, Instance b) {
    if (!a.type().equals(b.type())) {
      throw new InputException(TEXT.get("unlike", a.type(), b.type()));
    }
    return Change.between(a, b, variable -> variable.kind().isSetting());
  }
}
