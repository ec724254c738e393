# RawUpgrades makes this class by reflection. Only the kotlin jar has it, and an older Okio lacks its socket.
-keep class dev.tern.internal.call.UpgradedSocket$Maker { <init>(); }
-dontwarn okio.Socket
