# With -adaptresourcefilenames, the page's files would move with a package above them.
-keeppackagenames dev.tern.inspector
