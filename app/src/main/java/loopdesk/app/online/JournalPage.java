package loopdesk.app.online;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Locale;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.layout.VBox;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.FilteredTable;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Texts;
import loopdesk.core.plc.Journal;
import org.kordamp.ikonli.feather.Feather;

/** Every write to a CPU, the newest first. It is read anew each time that it is shown. */
final class JournalPage {
  private static final Texts TEXT = Texts.of("online");
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss", Locale.ROOT);

  private JournalPage() {}

  static Page of(Workspace workspace) {
    ObservableList<Journal.Entry> entries = FXCollections.observableArrayList();
    FilteredTable<Journal.Entry> list =
        new FilteredTable<>("journal", TEXT.get("journal"), entries);
    list.column(TEXT.get("journal.time"), 160, entry -> entry.time().format(TIME));
    list.column("CPU", 210, Journal.Entry::cpu);
    list.column(Texts.of("project").get("column.address"), 130, Journal.Entry::address);
    list.column(TEXT.get("journal.variable"), 120, Journal.Entry::variable);
    list.column(TEXT.get("journal.old"), 110, Journal.Entry::oldValue);
    list.column(Texts.of("ui").get("change.new"), 110, Journal.Entry::newValue);
    list.column(
        TEXT.get("journal.outcome"),
        240,
        entry -> (entry.outcome().label() + "  " + entry.detail()).strip());
    VBox content =
        Ui.page(
            TEXT.get("journal"),
            "online#the-journal",
            Ui.label(workspace.journal().file().map(Path::toString).orElse(""), Styles.TEXT_MUTED),
            list);
    Ui.onChange(
        () -> {
          if (content.getScene() != null) {
            workspace
                .jobs()
                .run(
                    TEXT.get("journal"),
                    progress -> new ArrayList<>(workspace.journal().entries()),
                    all -> {
                      Collections.reverse(all);
                      entries.setAll(all);
                    });
          }
        },
        content.sceneProperty());
    return Page.of(TEXT.get("journal"), Feather.BOOK, content);
  }
}
