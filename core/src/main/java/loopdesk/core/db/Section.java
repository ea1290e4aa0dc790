package loopdesk.core.db;

/** The part of a block's interface that declares a variable. */
public enum Section {
  IN,
  OUT,
  IN_OUT,
  STAT
}
