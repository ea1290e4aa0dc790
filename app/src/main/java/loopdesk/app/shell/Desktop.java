package loopdesk.app.shell;

import java.nio.file.Path;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.image.Image;
import javafx.stage.Stage;
import loopdesk.app.ui.Jobs;
import loopdesk.app.ui.Settings;
import loopdesk.app.ui.SystemFilePicker;
import loopdesk.core.base.Texts;
import loopdesk.core.base.UserFolders;
import loopdesk.core.simulation.Scenarios;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Starts the window. */
public final class Desktop extends Application {
  private static final Logger LOG = Logger.getLogger(Desktop.class.getName());

  /** Runs until the window is closed. */
  public static void open(String... files) {
    launch(Desktop.class, files);
  }

  /**
   * Loads the icon fonts and the examples' names on another core, while the window is being built.
   */
  @Override
  public void init() {
    Jobs.daemons("warm-up")
        .newThread(
            () -> {
              var unused = new FontIcon(Feather.HOME);
              Scenarios.names().forEach(Scenarios::title);
            })
        .start();
  }

  @Override
  public void start(Stage stage) {
    UserFolders folders = UserFolders.current();
    Settings settings = new Settings(folders.settings().resolve("settings.properties"));
    Stream.of(32, 128)
        .forEach(
            size ->
                stage
                    .getIcons()
                    .add(
                        new Image(
                            Desktop.class.getResourceAsStream(
                                "/loopdesk/icons/loopdesk-" + size + ".png"))));
    stage.setOnHidden(event -> Platform.exit());
    build(stage, settings, folders, getParameters().getRaw().stream().map(Path::of).toList());
    stage.show();
  }

  private static void build(Stage stage, Settings settings, UserFolders folders, List<Path> files) {
    MainWindow window =
        new MainWindow(
            stage,
            settings,
            folders,
            new SystemFilePicker(stage, settings),
            () -> build(stage, settings, folders, List.of()));
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          LOG.log(Level.SEVERE, "Uncaught on " + thread.getName(), failure);
          Platform.runLater(
              () ->
                  window
                      .workspace()
                      .say(Texts.of("ui").get("unexpected", failure, folders.state())));
        });
    window.restore(files);
  }
}
