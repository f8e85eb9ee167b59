; Part of the Windows installer: a double click on a level opens Setpiece.
WriteRegStr SHCTX "Software\Classes\Setpiece.Level" "" "HSON level"
WriteRegStr SHCTX "Software\Classes\Setpiece.Level\DefaultIcon" "" "$INSTDIR\bin\setpiece.exe,0"
WriteRegStr SHCTX "Software\Classes\Setpiece.Level\shell\open\command" "" '"$INSTDIR\bin\setpiece.exe" "%1"'
WriteRegStr SHCTX "Software\Classes\.hson" "" "Setpiece.Level"
; Other programs use Hjson too, so for that Setpiece is only one of the choices.
WriteRegStr SHCTX "Software\Classes\.hjson\OpenWithProgids" "Setpiece.Level" ""
; SHCNE_ASSOCCHANGED
System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)"
