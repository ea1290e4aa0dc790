package loopdesk.core.plc;

import loopdesk.core.base.Internal;

/** Whose request goes first where several wait for one link, from first to last. */
@Internal
public enum Priority {
  /** The watch over a running test, and its way back. */
  TEST,
  /** Writes, with the reads that check them. */
  WRITE,
  RECORDER,
  /** The loop on show, and whatever has not said what it is. */
  SHOWN,
  /** Hidden loops, searches, backups and checks of DBs. */
  BACKGROUND
}
