package loopdesk.app.project;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.TableColumn;
import loopdesk.app.health.HealthColumns;
import loopdesk.app.health.SurveyView;
import loopdesk.app.health.Surveys;
import loopdesk.app.session.LoopSession;
import loopdesk.app.session.Page;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.FilteredTable;
import loopdesk.app.ui.Ui;
import loopdesk.core.base.Numbers;
import loopdesk.core.base.Texts;
import loopdesk.core.db.Finding;
import loopdesk.core.db.Role;
import loopdesk.core.loop.Loop;
import loopdesk.core.plc.Location;
import org.kordamp.ikonli.feather.Feather;

/**
 * One table of all loops, the worst first once they have been surveyed. Only the rows in sight
 * follow their loops, so its cost does not grow with their number.
 */
final class OverviewPage {
  private static final Texts TEXT = Texts.of("project");

  private final Surveys surveys;
  private final FilteredTable<Surveys.Row> list;
  private final List<TableColumn<Surveys.Row, ?>> details = new ArrayList<>();

  private OverviewPage(Surveys surveys) {
    this.surveys = surveys;
    list = new FilteredTable<>("overview", TEXT.get("overview"), surveys.rows());
  }

  static Page of(Workspace workspace) {
    OverviewPage page = new OverviewPage(Surveys.of(workspace));
    page.addColumns();
    page.list.onOpen(row -> row.session().ifPresent(workspace::show));
    return Page.of(
        TEXT.get("overview"),
        Feather.LIST,
        Ui.page(TEXT.get("overview"), "health#the-overview", new SurveyView(workspace, page.list)));
  }

  private void addColumns() {
    list.column(
        TEXT.get("column.loop"),
        165,
        Surveys.Row::title,
        Function.identity(),
        String.CASE_INSENSITIVE_ORDER);
    HealthColumns.addTo(list, surveys);
    details.add(
        words(
            "source",
            185,
            loop -> Bindings.createStringBinding(() -> source(loop), loop.connection())));
    details.add(
        live(
            "place",
            90,
            loop -> loop.loop().map(Loop::location),
            Location::toString,
            Controllers.BY_PLACE));
    details.add(words("type", 100, loop -> new SimpleStringProperty(loop.type().name())));
    details.add(
        words(
            "mode",
            80,
            loop ->
                loop.shown()
                    .map(
                        shown ->
                            !loop.type().operation().hasManual()
                                ? ""
                                : Texts.of("looppage")
                                    .get(loop.actual().isManual() ? "manual" : "automatic"))));
    for (Role role : List.of(Role.SETPOINT, Role.PROCESS_VALUE, Role.OUTPUT)) {
      TableColumn<Surveys.Row, ?> column =
          live(
              role.name(),
              95,
              loop ->
                  Bindings.createObjectBinding(
                      () -> value(loop, role), loop.shown(), loop.problem()),
              value -> value.isNaN() ? "–" : Numbers.showFixed(value, 2),
              Comparator.<Double>naturalOrder());
      column.getStyleClass().add("number");
      details.add(column);
    }
    details.add(
        live(
            "findings",
            260,
            loop ->
                Bindings.createObjectBinding(() -> findings(loop), loop.findings(), loop.problem()),
            OverviewPage::describe,
            Comparator.comparingInt(
                findings ->
                    findings.isEmpty()
                        ? Integer.MAX_VALUE
                        : findings.get(0).severity().ordinal())));
    // They give their room to a survey's columns; the table's own menu brings them back.
    list.table().setTableMenuButtonVisible(true);
    Runnable arrange =
        () -> details.forEach(column -> column.setVisible(!surveys.hasResult().get()));
    Ui.onChange(arrange, surveys.hasResult());
    arrange.run();
  }

  private TableColumn<Surveys.Row, ?> words(
      String key, double width, Function<LoopSession, ObservableValue<String>> value) {
    return live(key, width, value, Function.identity(), String.CASE_INSENSITIVE_ORDER);
  }

  /** A column that is empty for a loop that is known only from a file of measurements. */
  private <V> TableColumn<Surveys.Row, ?> live(
      String key,
      double width,
      Function<LoopSession, ObservableValue<V>> value,
      Function<V, String> text,
      Comparator<V> order) {
    return list.<Optional<V>>column(
        TEXT.get("column." + key),
        width,
        row ->
            row.session()
                .map(loop -> value.apply(loop).map(Optional::of))
                .orElse(new SimpleObjectProperty<>(Optional.empty())),
        shown -> shown.map(text).orElse(""),
        Comparator.comparing(shown -> shown.orElse(null), Comparator.nullsLast(order)));
  }

  /** Where a loop's values come from. */
  static String source(LoopSession loop) {
    return loop.connected()
        .map(connection -> connection.plc().name())
        .or(() -> loop.file().map(file -> String.valueOf(file.getFileName())))
        .orElse(TEXT.get("offline"));
  }

  private static Double value(LoopSession loop, Role role) {
    return loop.type()
        .role(role)
        .filter(variable -> loop.problem().get().isEmpty())
        .map(loop.actual()::get)
        .orElse(Double.NaN);
  }

  private static List<Finding> findings(LoopSession loop) {
    return loop.problem().get().isEmpty()
        ? loop.findings().getValue()
        : List.of(new Finding(Finding.Severity.ERROR, "", loop.problem().get()));
  }

  private static String describe(List<Finding> findings) {
    return findings.stream()
        .map(
            finding ->
                (finding.severity() == Finding.Severity.INFO ? "" : "⚠ ") + finding.message())
        .collect(Collectors.joining("  "));
  }
}
