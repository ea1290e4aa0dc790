package loopdesk.app.project;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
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
 * One table of all open loops. Only the rows in sight follow their loops, so its cost does not grow
 * with their number.
 */
final class OverviewPage {
  private static final Texts TEXT = Texts.of("project");

  private OverviewPage() {}

  static Page of(Workspace workspace) {
    FilteredTable<LoopSession> list =
        new FilteredTable<>("overview", TEXT.get("overview"), workspace.loops());
    list.column(
        TEXT.get("column.loop"),
        190,
        LoopSession::title,
        Function.identity(),
        String.CASE_INSENSITIVE_ORDER);
    list.column(
        TEXT.get("column.source"),
        160,
        loop -> Bindings.createStringBinding(() -> source(loop), loop.connection()),
        Function.identity(),
        String.CASE_INSENSITIVE_ORDER);
    list.column(
        TEXT.get("column.place"),
        90,
        loop -> loop.loop().map(Loop::location),
        Location::toString,
        Controllers.BY_PLACE);
    list.column(TEXT.get("column.type"), 100, loop -> loop.type().name());
    list.column(
        TEXT.get("column.mode"),
        80,
        loop ->
            loop.shown()
                .map(
                    shown ->
                        !loop.type().operation().hasManual()
                            ? ""
                            : Texts.of("looppage")
                                .get(loop.actual().isManual() ? "manual" : "automatic")),
        Function.identity(),
        String.CASE_INSENSITIVE_ORDER);
    for (Role role : List.of(Role.SETPOINT, Role.PROCESS_VALUE, Role.OUTPUT)) {
      list.column(
              TEXT.get("column." + role),
              95,
              loop ->
                  Bindings.createObjectBinding(
                      () -> value(loop, role), loop.shown(), loop.problem()),
              value -> value.isNaN() ? "–" : Numbers.showFixed(value, 2),
              Comparator.<Double>naturalOrder())
          .getStyleClass()
          .add("number");
    }
    list.column(
        TEXT.get("column.findings"),
        260,
        loop -> Bindings.createObjectBinding(() -> findings(loop), loop.findings(), loop.problem()),
        OverviewPage::describe,
        Comparator.comparingInt(
            findings ->
                findings.isEmpty() ? Integer.MAX_VALUE : findings.get(0).severity().ordinal()));
    list.onOpen(workspace::show);
    return Page.of(
        TEXT.get("overview"), Feather.LIST, Ui.page(TEXT.get("overview"), "step7#overview", list));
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
