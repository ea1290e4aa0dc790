package loopdesk.app.session;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyLongProperty;
import javafx.beans.property.ReadOnlyLongWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.collections.FXCollections;
import javafx.collections.ListChangeListener;
import javafx.collections.ObservableList;
import loopdesk.app.ui.FileKind;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import loopdesk.core.plant.Plant;
import loopdesk.core.plant.PlantFile;
import org.jspecify.annotations.Nullable;

/** Opens and saves the window's one plant, which is everything that is open. FX thread only. */
@Internal
public final class PlantStorage {
  private static final Texts TEXT = Texts.of("plant");
  private static final String TOPIC = "plant#keep-it";

  private final Workspace workspace;
  private final ReadOnlyObjectWrapper<@Nullable Path> file = new ReadOnlyObjectWrapper<>();

  private final ObservableList<Path> archives = FXCollections.observableArrayList();
  private final ReadOnlyLongWrapper revision = new ReadOnlyLongWrapper();
  private final Set<LoopSession> kept = new HashSet<>();
  private Plant saved = Plant.EMPTY;
  private boolean answered;

  PlantStorage(Workspace workspace) {
    this.workspace = workspace;
    Ui.onChange(this::changed, file);
    archives.addListener((ListChangeListener<Path>) change -> changed());
  }

  static boolean isOne(Path file) {
    return UserFiles.extension(file).equals(Plant.EXTENSION);
  }

  public static FileKind kind() {
    return FileKind.of(TEXT.get("kind"), Plant.EXTENSION);
  }

  /** Null until it has been saved or opened. */
  public ReadOnlyObjectProperty<@Nullable Path> file() {
    return file.getReadOnlyProperty();
  }

  public String name() {
    return Optional.ofNullable(file.get()).map(UserFiles::baseName).orElse(TEXT.get("unnamed"));
  }

  /** Those that belong to no one loop. */
  public ObservableList<Path> archives() {
    return archives;
  }

  /** Lists an archive beneath its loop, or else with the plant's own. */
  public void addArchive(Path archive, @Nullable Document owner) {
    forgetArchive(archive);
    Document above = owner == null ? null : owner.parent().orElse(owner);
    (above instanceof LoopSession loop ? loop.ties().archives() : archives).add(archive);
  }

  /** The file itself stays. */
  public void forgetArchive(Path archive) {
    archives.remove(archive);
    workspace.loops().forEach(loop -> loop.ties().archives().remove(archive));
  }

  /** Counts up when what is open changes, or how it hangs together; not with live values. */
  public ReadOnlyLongProperty revision() {
    return revision.getReadOnlyProperty();
  }

  void changed() {
    revision.set(revision.get() + 1);
  }

  /** Whether it has a file, and that lacks something. */
  public boolean isDirty() {
    return file.get() != null
        && (unsaved().findAny().isPresent()
            || !PlantSnapshot.outline(PlantSnapshot.of(workspace)).equals(saved));
  }

  /** Whether the plant's file brings this loop back. */
  public boolean keeps(LoopSession loop) {
    return kept.contains(loop);
  }

  private Stream<LoopSession> unsaved() {
    return workspace.loops().stream()
        .filter(loop -> loop.file().isEmpty() && loop.dirty().getValue());
  }

  /** What is open becomes part of it, unless that is another plant, which is closed first. */
  void open(Path from) {
    if (from.equals(file.get())) {
      workspace.say(TEXT.get("alreadyOpen", name()));
      return;
    }
    String title = Texts.of("session").get("open.title", from.getFileName());
    workspace
        .jobs()
        .run(
            title,
            progress -> new PlantOpening(from),
            read -> {
              if (file.get() != null && !workspace.closePlant()) {
                return;
              }
              List<LoopSession> loops = read.into(workspace);
              // Loops from before are in no file yet, so it counts as changed.
              saved =
                  loops.containsAll(workspace.loops())
                      ? PlantSnapshot.outline(PlantSnapshot.of(workspace))
                      : Plant.EMPTY;
              keep(loops, from);
              read.finish(workspace);
              if (!read.problems().isEmpty()) {
                workspace.dialogs().inform(title, TOPIC, String.join("\n\n", read.problems()));
              }
            });
  }

  private void keep(List<LoopSession> loops, Path where) {
    kept.clear();
    kept.addAll(loops);
    file.set(where);
    workspace.storage().remember(where);
    changed();
  }

  /** Saves to its file, or asks for one. False if it was not saved. */
  public boolean save() {
    Path known = file.get();
    return known == null ? saveAs() : saveTo(known);
  }

  public boolean saveAs() {
    return workspace
        .dialogs()
        .files()
        .save(TEXT.title("saveAs"), name() + "." + Plant.EXTENSION, kind())
        .map(chosen -> isOne(chosen) ? chosen : Path.of(chosen + "." + Plant.EXTENSION))
        .map(chosen -> saveTo(chosen.toAbsolutePath().normalize()))
        .orElse(false);
  }

  private boolean saveTo(Path target) {
    // A loop's own file counts when the plant is opened, so it must not lag behind.
    for (LoopSession loop : List.copyOf(workspace.loops())) {
      if (loop.file().filter(LoopStorage::isOurs).isPresent()
          && loop.hasNewsForItsFile()
          && !workspace.storage().save(loop)) {
        return false;
      }
    }
    List<LoopSession> loops = List.copyOf(workspace.loops());
    Plant plant = PlantSnapshot.of(workspace);
    if (!workspace.jobs().runAndWait(TEXT.title("save"), () -> PlantFile.write(plant, target))) {
      return false;
    }
    for (int i = 0; i < loops.size(); i++) {
      LoopSession loop = loops.get(i);
      if (loop.file().isEmpty() && loop.simulator().isEmpty()) {
        loop.markKept(plant.members().get(i).loop());
      }
    }
    saved = PlantSnapshot.outline(plant);
    keep(loops, target);
    workspace.say(Texts.of("session").get("save.done", target));
    return true;
  }

  /** Whether the question for the whole plant has covered this loop. */
  boolean hasAnsweredFor(LoopSession loop) {
    return answered && loop.file().isEmpty();
  }

  /** Asks once for all its loops, where there is something to lose, and then closes them. */
  boolean close(BooleanSupplier closing) {
    boolean worthAFile =
        file.get() == null
            && workspace.loops().size() > 1
            && unsaved()
                .anyMatch(
                    loop ->
                        loop.loop().get().endpoint() != null || loop.ties().source().get() != null);
    boolean asking = worthAFile || isDirty();
    if (asking && !askToSave()) {
      return false;
    }
    boolean closed = answering(asking, closing);
    if (closed) {
      kept.clear();
      archives.clear();

      file.set(null);
    }
    return closed;
  }

  private boolean askToSave() {
    String question = file.get() == null ? TEXT.get("question.new") : TEXT.get("question", name());
    return switch (workspace.dialogs().askUnsaved(TOPIC, question)) {
      case SAVE -> save();
      case DISCARD -> true;
      case CANCEL -> false;
    };
  }

  /** Closing a loop takes it out of the plant, with all that is known of it, so that is asked. */
  boolean remove(List<? extends Document> going, BooleanSupplier closing) {
    List<String> names =
        workspace.loops().stream()
            .filter(loop -> going.contains(loop) && keeps(loop))
            .map(loop -> loop.loop().get().name())
            .toList();
    if (names.isEmpty()) {
      return closing.getAsBoolean();
    }
    String what = names.size() == 1 ? names.get(0) : TEXT.get("loops", names.size());
    return workspace
            .dialogs()
            .confirm(
                TEXT.get("remove"),
                TOPIC,
                TEXT.get("remove.question", what, name()),
                TEXT.get("remove"))
        && answering(true, closing);
  }

  private boolean answering(boolean value, BooleanSupplier closing) {
    answered = value;
    try {
      return closing.getAsBoolean();
    } finally {
      answered = false;
    }
  }
}
