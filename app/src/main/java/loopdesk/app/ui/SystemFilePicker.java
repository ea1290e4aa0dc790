package loopdesk.app.ui;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.stage.FileChooser;
import javafx.stage.Window;
import loopdesk.core.base.Internal;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFiles;
import org.jspecify.annotations.Nullable;

/** The system's file choosers, starting in the folder that was last used. */
public final class SystemFilePicker implements FilePicker {
  private static final String FOLDER = "folder";

  private final Window owner;
  private final Settings settings;

  public SystemFilePicker(Window owner, Settings settings) {
    this.owner = owner;
    this.settings = settings;
  }

  @Override
  public Optional<Path> open(String title, FileKind... kinds) {
    return remember(opener(title, kinds).showOpenDialog(owner));
  }

  @Internal
  @Override
  public List<Path> openAll(String title, FileKind... kinds) {
    return Stream.ofNullable(opener(title, kinds).showOpenMultipleDialog(owner))
        .flatMap(List::stream)
        .flatMap(file -> remember(file).stream())
        .toList();
  }

  private FileChooser opener(String title, FileKind... kinds) {
    FileChooser chooser = chooser(title, kinds);
    chooser
        .getExtensionFilters()
        .add(new FileChooser.ExtensionFilter(Texts.of("ui").get("allFiles"), "*"));
    return chooser;
  }

  @Override
  public Optional<Path> save(String title, String suggestedName, FileKind... kinds) {
    FileChooser chooser = chooser(title, kinds);
    chooser.setInitialFileName(suggestedName.replaceAll("[\\\\/:*?\"<>|\\p{Cntrl}]", "_"));
    while (true) {
      Optional<Path> chosen = remember(chooser.showSaveDialog(owner));
      if (chosen.isEmpty() || kinds.length == 0 || !UserFiles.extension(chosen.get()).isEmpty()) {
        return chosen;
      }
      int kind =
          Math.max(0, chooser.getExtensionFilters().indexOf(chooser.getSelectedExtensionFilter()));
      Path named = Path.of(chosen.get() + "." + kinds[kind].extensions().get(0));
      if (!Files.exists(named)) {
        return Optional.of(named);
      }
      // The chooser has not asked about replacing the file of the completed name.
      chooser.setInitialDirectory(lastFolder());
      chooser.setInitialFileName(String.valueOf(named.getFileName()));
    }
  }

  private FileChooser chooser(String title, FileKind... kinds) {
    FileChooser chooser = new FileChooser();
    chooser.setTitle(title);
    chooser.setInitialDirectory(lastFolder());
    for (FileKind kind : kinds) {
      List<String> patterns =
          kind.extensions().stream()
              .flatMap(e -> Stream.of("*." + e, "*." + e.toUpperCase(Locale.ROOT)))
              .toList();
      chooser
          .getExtensionFilters()
          .add(new FileChooser.ExtensionFilter(kind.description(), patterns));
    }
    return chooser;
  }

  private @Nullable File lastFolder() {
    File folder = new File(settings.get(FOLDER, ""));
    return folder.isDirectory() ? folder : null;
  }

  private Optional<Path> remember(@Nullable File chosen) {
    if (chosen != null && chosen.getParent() != null) {
      // The next file that is saved should not land inside a STEP 7 project.
      File beside =
          UserFiles.extension(chosen.toPath()).matches("s7[pf]") ? chosen.getParentFile() : chosen;
      settings.set(FOLDER, Objects.requireNonNullElse(beside.getParent(), chosen.getParent()));
    }
    return Optional.ofNullable(chosen).map(File::toPath);
  }
}
