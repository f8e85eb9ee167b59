; Part of the Windows uninstaller. An extension that another program has taken since stays with it.
ReadRegStr $0 SHCTX "Software\Classes\.hson" ""
StrCmp $0 "Setpiece.Level" 0 +2
DeleteRegValue SHCTX "Software\Classes\.hson" ""
DeleteRegValue SHCTX "Software\Classes\.hjson\OpenWithProgids" "Setpiece.Level"
DeleteRegKey SHCTX "Software\Classes\Setpiece.Level"
; SHCNE_ASSOCCHANGED
System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
