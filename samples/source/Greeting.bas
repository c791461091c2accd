Sub Greet()
    MsgBox "Hello"
End Sub
