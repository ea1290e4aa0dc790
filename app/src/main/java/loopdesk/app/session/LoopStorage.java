package loopdesk.app.session;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.HelpTopic;
import loopdesk.core.base.CsvDialect;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
import loopdesk.core.source.Narrowing;
import loopdesk.core.source.Sources;
import loopdesk.core.step7.Found;
import org.jspecify.annotations.Nullable;

/** Opens and saves loops, and keeps the list of recent files. */
public final class LoopStorage {
  private static final Texts TEXT = Texts.of("session");
  private static final String RECENT = "recent";
  private static final int MOST_RECENT = 10;

  private final Workspace workspace;
  private final IntegerProperty recentRevision = new SimpleIntegerProperty();

  LoopStorage(Workspace workspace) {
    this.workspace = workspace;
  }

  /** The files that hold one loop. */
  public List<FileKind> fileKinds() {
    return List.of(FileKind.of(TEXT.get("kind.loop"), "loop"));
  }

  void open(Path file) {
    workspace
        .jobs()
        .run(
            TEXT.get("open.title", file.getFileName()),
            progress -> LoopFile.read(file),
            loop -> show(loop, file));
  }

  /** Shows a loop as it is in a file. */
  private LoopSession show(Loop loop, Path file) {
    LoopSession session = workspace.unlisted(loop);
    session.setSaved(loop, file);
    workspace.show(session);
    return session;
  }

  /** Shows the one controller of a raw image or a source. Save puts its values back there. */
  public void show(Found found, Path file) {
    Loop loop = Sources.loopOf(file, found);
    show(loop, file)
        .lifetime()
        .attachment(Origin.class, () -> new Origin(Narrowing.to(found), loop));
  }

  /** Where a loop is within a file of another kind than ours, and how it was there. */
  private record Origin(Narrowing place, Loop opened) {
    /** Such a file holds values alone. */
    boolean canHold(Loop loop) {
      return loop.withInstance(opened.instance())
          .withRecorder(opened.recorder())
          .withEndpoint(opened.endpoint())
          .withInputs(opened.inputs().withBindings(loop.inputs().bindings()))
          .equals(opened);
    }
  }

  /** Lists a loop whose values are in no file yet; {@code file} is where Save would put them. */
  public LoopSession addUnsaved(Loop loop, @Nullable Path file) {
    LoopSession session = workspace.unlisted(loop);
    session.setSaved(null, file);
    workspace.show(session);
    return session;
  }

  /** Lists the copy that a crash has left, which is newer than what any file holds of it. */
  @Internal
  public void addRecovered(Loop loop, @Nullable Path file) {
    addUnsaved(loop, file).lifetime().attachment(Recovered.class, Recovered::new);
  }

  private record Recovered() {}

  static boolean isRecovered(LoopSession loop) {
    return loop.lifetime().find(Recovered.class).isPresent();
  }

  /** Saves to the loop's file, or else to the plant's, or asks. False if it was not saved. */
  public boolean save(LoopSession loop) {
    if (loop.file().isEmpty() && workspace.plant().file().get() != null) {
      return workspace.plant().save();
    }
    boolean fits =
        loop.lifetime()
            .find(Origin.class)
            .filter(origin -> origin.canHold(loop.loop().get()))
            .isPresent();
    return loop.file()
        .filter(file -> fits || isOurs(file))
        .map(file -> saveTo(loop, file))
        .orElseGet(() -> saveAs(loop));
  }

  static boolean isOurs(Path file) {
    return UserFiles.extension(file).equals("loop");
  }

  public boolean saveAs(LoopSession loop) {
    String name = loop.loop().get().name();
    return workspace
        .dialogs()
        .files()
        .save(TEXT.get("save.title", name), name + ".loop", fileKinds().toArray(FileKind[]::new))
        .map(
            file ->
                saveTo(
                    loop,
                    (isOurs(file) ? file : Path.of(file + ".loop")).toAbsolutePath().normalize()))
        .orElse(false);
  }

  private boolean saveTo(LoopSession loop, Path file) {
    Loop state = loop.toSave();
    Optional<Origin> origin = loop.lifetime().find(Origin.class).filter(each -> !isOurs(file));
    boolean saved =
        workspace
            .jobs()
            .runAndWait(
                TEXT.get("save.title", state.name()),
                () ->
                    origin.ifPresentOrElse(
                        each -> Sources.update(file, each.place, state.instance()),
                        () -> LoopFile.write(state, file)));
    if (saved) {
      loop.markSaved(state, file);
      remember(file);
      workspace.say(TEXT.get("save.done", file));
    }
    return saved;
  }

  /**
   * Writes a copy as an STL source, a raw image or a parameter sheet, whichever the user's file
   * name says.
   */
  public void export(LoopSession loop) {
    Loop state = loop.current();
    String title = TEXT.get("export.title", state.name());
    workspace
        .dialogs()
        .files()
        .save(
            title,
            state.name() + (state.type().hasAddresses() ? ".awl" : ".db"),
            FileKind.of(TEXT.get("kind.awl"), "awl", "db"),
            FileKind.of(TEXT.get("kind.bin"), "bin"),
            FileKind.of(TEXT.get("kind.sheet"), "csv"))
        .ifPresent(
            file ->
                workspace
                    .jobs()
                    .run(
                        title,
                        progress -> Sources.export(state, file, CsvDialect.localExcel()),
                        remark -> {
                          workspace.say(TEXT.get("save.done", file));
                          remark.ifPresent(
                              text -> workspace.dialogs().inform(title, "step7#sources", text));
                        }));
  }

  boolean confirmDiscard(LoopSession loop) {
    if (!loop.dirty().getValue() || workspace.plant().hasAnsweredFor(loop)) {
      return true;
    }
    workspace.selected().set(loop);
    String question =
        TEXT.get(
            loop.pendingChanges().isEmpty() ? "save.question" : "save.pendingQuestion",
            loop.loop().get().name());
    return switch (workspace.dialogs().askUnsaved(HelpTopic.CONTENTS, question)) {
      case SAVE -> save(loop);
      case DISCARD -> true;
      case CANCEL -> false;
    };
  }

  /** The recent files, newest first. */
  public ObservableValue<List<Path>> recent() {
    return recentRevision.map(revision -> workspace.settings().paths(RECENT));
  }

  public void remember(Path file) {
    workspace
        .settings()
        .setPaths(
            RECENT,
            Stream.concat(Stream.of(file), recent().getValue().stream())
                .distinct()
                .limit(MOST_RECENT)
                .toList());
    recentRevision.set(recentRevision.get() + 1);
  }
}
