package loopdesk.app.trend;

import javafx.collections.FXCollections;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.FilteredTable;
import loopdesk.core.base.Texts;
import loopdesk.core.catalog.Catalog;
import loopdesk.core.db.JsonValues;
import loopdesk.core.db.Literals;
import loopdesk.core.db.Variable;
import loopdesk.core.trend.Archive;

/** The settings that an archive holds for each of its loops at a time. */
final class ParametersDialog {
  private static final Texts TEXT = Texts.of("recorder");

  private ParametersDialog() {}

  static void show(Trend trend) {
    Archive archive = trend.archive().orElseThrow();
    long time = trend.pointOfInterest();
    String title = TEXT.get("inForce.title", TimeLabels.of(trend).full(time));
    record Setting(String loop, Variable variable, String value) {}
    trend
        .workspace
        .jobs()
        .run(
            title,
            progress ->
                archive.parametersAt(time).stream()
                    .flatMap(
                        loop ->
                            Catalog.type(loop.type()).variables().stream()
                                .filter(variable -> loop.values().has(variable.name()))
                                .map(
                                    variable ->
                                        new Setting(
                                            loop.loop().isEmpty() ? loop.type() : loop.loop(),
                                            variable,
                                            shown(variable, loop))))
                    .toList(),
            settings -> {
              FilteredTable<Setting> list =
                  new FilteredTable<>(
                      "inForce", title, FXCollections.observableArrayList(settings));
              list.column(Texts.of("project").get("column.loop"), 130, Setting::loop);
              list.column(
                  Texts.of("online").get("journal.variable"),
                  170,
                  setting -> setting.variable.name());
              list.column(Texts.of("report").get("value"), 110, Setting::value);
              list.column("", 220, setting -> setting.variable.label());
              list.setPrefSize(700, 460);
              trend
                  .workspace
                  .dialogs()
                  .create(title, "recorder#cursors-and-statistics", list, Dialogs.close())
                  .show();
            });
  }

  private static String shown(Variable variable, Archive.Parameters loop) {
    return loop.values().get(variable.name()).isTextual()
        ? loop.values().get(variable.name()).asText()
        : Literals.show(
            variable.type(), JsonValues.parse(variable, loop.values().get(variable.name())));
  }
}
