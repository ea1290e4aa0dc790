package loopdesk.app.loop;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javafx.collections.FXCollections;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import loopdesk.app.session.Workspace;
import loopdesk.app.ui.Dialogs;
import loopdesk.app.ui.FilteredTable;
import loopdesk.core.base.Texts;
import loopdesk.core.db.S7Type;
import loopdesk.core.db.Variable;
import loopdesk.core.plc.Address;
import loopdesk.core.step7.Symbol;

/** Picks the address for a variable from the symbols of the projects and tables that are open. */
final class SymbolPicker {
  private static final Texts TEXT = Texts.of("binding");

  private SymbolPicker() {}

  static Optional<Address> pick(Workspace workspace, Variable variable) {
    String title = TEXT.get("symbol.title") + ": " + variable;
    List<Symbol> fitting =
        workspace.symbols().stream()
            .filter(
                symbol ->
                    symbol
                        .signal()
                        .filter(
                            at -> (at.type() == S7Type.BOOL) == (variable.type() == S7Type.BOOL))
                        .isPresent())
            .sorted(Comparator.comparing(Symbol::name))
            .toList();
    if (fitting.isEmpty()) {
      workspace.dialogs().inform(title, "wiring#bindings", TEXT.get("symbol.none"));
      return Optional.empty();
    }
    Texts columns = Texts.of("project");
    FilteredTable<Symbol> list =
        new FilteredTable<>(
            "bindSymbols",
            columns.get("column.symbol"),
            FXCollections.observableArrayList(fitting));
    list.column(columns.get("column.symbol"), 240, Symbol::name);
    list.column(columns.get("column.address"), 120, Symbol::address);
    list.column(columns.get("column.type"), 70, Symbol::type);
    list.column(columns.get("column.comment"), 280, Symbol::comment);
    list.setPrefSize(740, 400);
    ButtonType ok = Dialogs.ok(TEXT.get("dialog.use"));
    Dialog<ButtonType> dialog =
        workspace.dialogs().create(title, "wiring#bindings", list, ok, Dialogs.cancel());
    list.onOpen(symbol -> dialog.setResult(ok));
    return dialog
        .showAndWait()
        .filter(ok::equals)
        .map(any -> list.table().getSelectionModel().getSelectedItem())
        .flatMap(Symbol::signal);
  }
}
