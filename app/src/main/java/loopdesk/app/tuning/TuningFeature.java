package loopdesk.app.tuning;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.input.Clipboard;
import loopdesk.app.session.Feature;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Workspace;
import loopdesk.app.trend.Trend;
import loopdesk.app.ui.Action;
import loopdesk.app.ui.FileKind;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Progress;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.db.Role;
import loopdesk.core.plc.Addresses;
import loopdesk.core.step7.SymbolTable;
import loopdesk.core.table.Table;
import loopdesk.core.table.Trace;
import loopdesk.core.table.Traces;
import loopdesk.core.trend.Archive;
import loopdesk.core.trend.Channel;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The ways into tuning: a file, a pasted table, or a range of a trend. */
public final class TuningFeature implements Feature {
  private static final Texts TEXT = Texts.of("tune");
  private static final List<String> TABLES =
      List.of("csv", "txt", "tsv", "dat", "log", "prn", "tab", "xlsx", "xlsm");

  private final Workspace workspace;

  public TuningFeature(Workspace workspace) {
    this.workspace = workspace;
  }

  @Override
  public List<Action> actions() {
    return List.of(
        new Action(
                "tuneFile",
                Action.Menu.TUNING,
                TEXT.get("fromFile"),
                Feather.TARGET,
                this::chooseFile)
            .shortcut("Shortcut+I")
            .onStartPage(TEXT.get("fromFile.start")),
        new Action(
                "tunePasted",
                Action.Menu.TUNING,
                TEXT.get("pasted"),
                Feather.CLIPBOARD,
                this::paste)
            .shortcut("Shortcut+Shift+V"),
        new Action(
                "checkResponse",
                Action.Menu.TUNING,
                TEXT.get("toCheck"),
                Feather.CHECK_CIRCLE,
                () -> workspace.loop().ifPresent(Checks::show))
            .enabledWhen(workspace.selectedLoopIs(Checks::suits)));
  }

  @Override
  public List<FileKind> fileKinds() {
    return List.of(new FileKind(TEXT.get("kind"), TABLES));
  }

  @Override
  public boolean open(Path file) {
    // The table reader tells the owner of another kind of workbook what to do.
    boolean table =
        TABLES.contains(UserFiles.extension(file)) || UserFiles.extension(file).matches("xls|ods");
    if (table && SymbolTable.isOne(file)) {
      workspace
          .jobs()
          .run(
              TEXT.get("reading"),
              progress -> SymbolTable.isTagWorkbook(file),
              tags -> {
                if (!(tags && isOpenedByAnother(file))) {
                  fromFile(file);
                }
              });
    } else if (table) {
      fromFile(file);
    }
    return table;
  }

  private boolean isOpenedByAnother(Path file) {
    return workspace.features().stream().anyMatch(other -> !other.equals(this) && other.open(file));
  }

  private void chooseFile() {
    workspace
        .dialogs()
        .files()
        .open(
            TEXT.get("detail"),
            new FileKind(
                TEXT.get("kind"),
                Stream.concat(TABLES.stream(), Stream.of(Archive.EXTENSION)).toList()))
        .ifPresent(this::fromFile);
  }

  private void fromFile(Path file) {
    String name = String.valueOf(file.getFileName());
    LoopSession loop = workspace.loop().orElse(null);
    if (UserFiles.extension(file).equals(Archive.EXTENSION)) {
      workspace
          .jobs()
          .run(
              TEXT.get("reading"),
              progress -> {
                try (Archive archive = Archive.open(file)) {
                  return Signals.of(archive, archive.extent(), progress);
                }
              },
              signals -> show(name, loop, signals));
    } else {
      workspace.show(
          new TuningPage(
              workspace, name, loop, (format, progress) -> Table.read(file, format, progress)));
      workspace.storage().remember(file.toAbsolutePath().normalize());
    }
  }

  private void paste() {
    String text = Clipboard.getSystemClipboard().getString();
    if (text == null || text.isBlank()) {
      workspace.dialogs().inform(TEXT.get("pasted"), "import", TEXT.get("pasted.empty"));
    } else {
      workspace.show(
          new TuningPage(
              workspace,
              TEXT.get("pasted.name"),
              workspace.loop().orElse(null),
              (format, progress) -> Table.parse(text, format)));
    }
  }

  /** From the range between a trend's cursors, or from what it has on show. */
  public void fromTrend(Trend trend) {
    Archive archive = trend.archive().orElseThrow();
    Archive.Extent range = trend.range();
    LoopSession loop = workspace.loop().orElse(null);
    workspace
        .jobs()
        .run(
            TEXT.get("reading"),
            progress -> Signals.of(archive, range, progress),
            signals -> show(trend.name(), loop, signals).startAtTheModel());
  }

  /** From signals that another screen has chosen, with the names of the input and the output. */
  @Internal
  public void fromSignals(
      String name, @Nullable LoopSession loop, Trace trace, String input, String output) {
    TuningPage page = new TuningPage(workspace, name, loop, null);
    page.show(trace, input, output);
    page.startAtTheModel();
    workspace.show(page);
  }

  private record Signals(Trace trace, List<Channel> channels) {
    static Signals of(Archive archive, Archive.Extent range, Progress progress) {
      return new Signals(Traces.of(archive, range, progress), archive.channels());
    }

    /** The loop's own signal in that role, or else any. */
    @Nullable String named(Role role, @Nullable LoopSession loop) {
      String own =
          loop == null
              ? ""
              : loop.type()
                  .role(role)
                  .map(loop.location()::address)
                  .map(Addresses::format)
                  .orElse("");
      return channels.stream()
          .filter(channel -> channel.has(role))
          .min(Comparator.comparing(channel -> !channel.address().equals(own)))
          .map(Channel::name)
          .orElse(null);
    }
  }

  private TuningPage show(String name, @Nullable LoopSession loop, Signals signals) {
    TuningPage page = new TuningPage(workspace, name, loop, null);
    page.show(
        signals.trace, signals.named(Role.OUTPUT, loop), signals.named(Role.PROCESS_VALUE, loop));
    workspace.show(page);
    return page;
  }
}
