package loopdesk.core.step7;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import loopdesk.core.base.InputException;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import org.jspecify.annotations.Nullable;

/** Reads a STEP 7 V5 project: its programs, their symbols and their controllers. */
public final class Project {
  private static final Texts TEXT = Texts.of("step7");
  private static final String BLOCKS = "ombstx/offline/";
  private static final String PROGRAMS = "hrs/S7RESOFF.DBF";
  private static final int LINK_RECORD = 512;
  private static final int LINK_TO_BLOCKS = 0x00116001;

  private final ProjectFiles files;
  private final Progress progress;
  private final @Nullable Charset chosen;
  private final Consumer<Folder> visitor;
  private final Set<String> programNames = new HashSet<>();
  private final List<Found> controllers = new ArrayList<>();
  private final Set<Symbol> symbols = new LinkedHashSet<>();
  private final List<String> notes = new ArrayList<>();
  private int dbs;

  /** The blocks of one program, while the project's files are open. */
  record Folder(
      ProjectFiles files,
      String root,
      int number,
      String program,
      ProgramBlocks blocks,
      List<Symbol> symbols,
      Charset charset) {}

  private Project(
      ProjectFiles files, @Nullable Charset chosen, Progress progress, Consumer<Folder> visitor) {
    this.chosen = chosen;
    this.visitor = visitor;
    this.files = files;
    this.progress = progress;
  }

  /** Whether the path is meant to be a project, be it one of TIA Portal. */
  public static boolean isOne(Path path) {
    return Files.isDirectory(path)
        || UserFiles.extension(path).matches("s7p|s7l|s7f|zip|z?ap\\d+(_\\d)?");
  }

  /** From its folder, its {@code .s7p} or a zip. A folder or zip may hold several. */
  public static Inventory read(Path source, Progress progress) {
    return read(source, null, progress);
  }

  /** With its texts in this code page; null for the one that it declares. */
  @Internal
  public static Inventory read(Path source, @Nullable Charset charset, Progress progress) {
    return read(source, charset, progress, folder -> {});
  }

  static Inventory read(
      Path source, @Nullable Charset charset, Progress progress, Consumer<Folder> visitor) {
    if (!Files.exists(source)) {
      throw new InputException(
          Texts.of("base").get("file.read", source, Texts.of("base").get("file.missing")));
    }
    if (isTia(source.toString())) {
      throw new InputException(TEXT.get("project.tia", source));
    }
    boolean byItsFile = !Files.isDirectory(source) && UserFiles.extension(source).startsWith("s7");
    boolean multiproject = byItsFile && UserFiles.extension(source).equals("s7f");
    Path folder =
        byItsFile
            ? Objects.requireNonNull(source.toAbsolutePath().normalize().getParent())
            : source;
    boolean beside = multiproject && folder.getParent() != null && !holdsProjects(folder);
    Path container = beside ? Objects.requireNonNull(folder.getParent()) : folder;
    try (ProjectFiles files = ProjectFiles.of(container)) {
      List<String> roots =
          files.paths().stream()
              .filter(path -> ("/" + path).contains("/" + BLOCKS))
              .map(path -> path.substring(0, path.lastIndexOf(BLOCKS)))
              .distinct()
              .filter(
                  root ->
                      multiproject
                          ? files.has(root + PROGRAMS) && (!beside || root.matches("[^/]+/"))
                          : !byItsFile || root.isEmpty())
              .toList();
      if (roots.isEmpty()) {
        throw new InputException(
            TEXT.get(
                files.paths().stream().anyMatch(Project::isTia) ? "project.tia" : "project.none",
                source));
      }
      Project project = new Project(files, charset, progress, visitor);
      if (multiproject) {
        project.notes.add(TEXT.get("project.multi", container));
      }
      roots.forEach(project::readRoot);
      return new Inventory(
          UserFiles.baseName(source.toAbsolutePath().normalize()),
          project.dbs,
          project.controllers,
          List.copyOf(project.symbols),
          project.notes.stream().distinct().toList());
    }
  }

  private static boolean holdsProjects(Path folder) {
    try (ProjectFiles files = ProjectFiles.of(folder)) {
      return files.paths().stream().anyMatch(path -> path.contains("/" + BLOCKS));
    }
  }

  private static boolean isTia(String path) {
    return path.matches("(?i).*(\\.z?ap\\d+(_\\d)?|pedata\\.plf)");
  }

  private void readRoot(String root) {
    Charset charset = chosen == null ? codePage(root) : chosen;
    ByteBuffer links =
        ByteBuffer.wrap(files.read(root + "hrs/linkhrs.lnk")).order(ByteOrder.LITTLE_ENDIAN);
    for (DbaseTable.Row program : DbaseTable.read(files, root + PROGRAMS, charset)) {
      String name = unique(program.text("NAME"));
      progress.report(-1, name);
      List<Symbol> own = symbols(root, program.number("ID"), charset);
      symbols.addAll(own);
      OptionalInt folder = blockFolder(links, program.number("RSRVD4_L"));
      if (folder.isPresent()) {
        ProgramBlocks blocks =
            new ProgramBlocks(files, root + BLOCKS + "%08x/".formatted(folder.getAsInt()), charset);
        dbs += blocks.dbCount();
        controllers.addAll(blocks.controllers(name, own, notes::add, progress));
        visitor.accept(new Folder(files, root, folder.getAsInt(), name, blocks, own, charset));
      }
    }
  }

  private String unique(String name) {
    String candidate = name;
    for (int n = 2; !programNames.add(candidate); n++) {
      candidate = name + " #" + n;
    }
    return candidate;
  }

  private Charset codePage(String root) {
    String path = root + "Global/Language";
    String number =
        !files.has(path)
            ? ""
            : new String(files.read(path), StandardCharsets.ISO_8859_1)
                .lines()
                .skip(3)
                .findFirst()
                .orElse("")
                .strip();
    return Stream.of("windows-" + number, "ms" + number, "x-windows-" + number)
        .filter(name -> number.matches("\\d+") && Charset.isSupported(name))
        .findFirst()
        .map(Charset::forName)
        .orElse(Charset.forName("windows-1252"));
  }

  /** A program without a block folder has no such link. */
  private static OptionalInt blockFolder(ByteBuffer links, int record) {
    if (record < 0 || record >= links.limit()) {
      throw new InputException(TEXT.get("table.truncated", "hrs/linkhrs.lnk"));
    }
    return IntStream.rangeClosed(record, Math.min(record + LINK_RECORD, links.limit()) - 8)
        .filter(at -> links.getInt(at) == LINK_TO_BLOCKS)
        .map(at -> links.getInt(at + 4))
        .findFirst();
  }

  /** The controllers matter more than their names, so a damaged table only draws a note. */
  private List<Symbol> symbols(String root, int program, Charset charset) {
    try {
      Set<Integer> lists =
          DbaseTable.read(files, root + "YDBs/YLNKLIST.DBF", charset).stream()
              .filter(link -> link.number("TOI") == program)
              .map(link -> link.number("SOI"))
              .collect(Collectors.toSet());
      return DbaseTable.read(files, root + "YDBs/SYMLISTS.DBF", charset).stream()
          .filter(list -> lists.contains(list.number("_ID")))
          .flatMap(
              list ->
                  DbaseTable.read(
                      files, root + "YDBs/" + list.text("_DBPATH") + "/SYMLIST.DBF", charset)
                      .stream())
          .map(
              row ->
                  new Symbol(
                      row.text("_SKZ"),
                      row.text("_OPIEC"),
                      row.text("_DATATYP"),
                      row.text("_COMMENT")))
          .filter(symbol -> !symbol.name().isEmpty())
          .toList();
    } catch (InputException e) {
      notes.add(TEXT.get("project.noSymbols", String.valueOf(e.getMessage())));
      return List.of();
    }
  }
}
