package loopdesk.app.session;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.HelpTopic;
import loopdesk.core.base.Texts;
import loopdesk.core.loop.Loop;
import loopdesk.core.loop.LoopFile;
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
            loop -> {
              LoopSession session = workspace.unlisted(loop);
              session.setSaved(loop, file);
              workspace.show(session);
            });
  }

  /** Lists a loop whose values are in no file yet; {@code file} is where Save would put them. */
  public LoopSession addUnsaved(Loop loop, @Nullable Path file) {
    LoopSession session = workspace.unlisted(loop);
    session.setSaved(null, file);
    workspace.show(session);
    return session;
  }

  /** Saves to the loop's file, or asks for one. False if it was not saved. */
  public boolean save(LoopSession loop) {
    return loop.file().map(file -> saveTo(loop, file)).orElseGet(() -> saveAs(loop));
  }

  public boolean saveAs(LoopSession loop) {
    String name = loop.loop().get().name();
    return workspace
        .dialogs()
        .files()
        .save(TEXT.get("save.title", name), name + ".loop", fileKinds().toArray(FileKind[]::new))
        .map(file -> saveTo(loop, file.toAbsolutePath().normalize()))
        .orElse(false);
  }

  private boolean saveTo(LoopSession loop, Path file) {
    Loop state = loop.current();
    boolean saved =
        workspace
            .jobs()
            .runAndWait(TEXT.get("save.title", state.name()), () -> LoopFile.write(state, file));
    if (saved) {
      loop.markSaved(state, file);
      remember(file);
      workspace.say(TEXT.get("save.done", file));
    }
    return saved;
  }

  boolean confirmDiscard(LoopSession loop) {
    if (!loop.dirty().getValue()) {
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
