' Work that Python hands over in bulk: a call from another process costs far more than the work itself.
' Excel also reads addresses and number formats in English from here, but in the user's language from Python.
Option Explicit
Option Private Module

' Gives a fault and a result. An error that left this function would open the VBA editor.
' A cell cannot call it, since a cell cannot pass a workbook.
Public Function XuTask(ByVal book As Workbook, ByVal edition As String, ByVal task As String, ByVal table As Variant, ByVal more As Variant) As Variant
    Dim found As Collection, r As Long
    If edition <> "${edition}" Then Exit Function
    Set found = New Collection
    On Error GoTo failed
    For r = 0 To UBound(table, 1)
        Select Case task
        Case "help": XuHelp table, r
        Case "ask_number": found.Add Application.InputBox(Prompt:=table(r, 0), Title:="xl-udfs", Type:=1)
        Case "list_sheets": XuListSheets book, found
        Case "list_names": XuListNames book, found
        Case "define": book.Names.Add Name:=table(r, 0), RefersTo:=table(r, 1)
        Case Else: XuOnCells task, book.Worksheets(table(r, 0)).Range(table(r, 1)), table, r, more, found
        End Select
    Next r
    XuTask = Array("", XuListed(found))
    Exit Function
failed:
    XuTask = Array(task & ", " & r & ": " & Err.Description & " (" & Err.Number & ")", "")
End Function

' The rows of these tasks start with a sheet's name and an address.
Private Sub XuOnCells(ByVal task As String, ByVal area As Range, ByRef table As Variant, ByVal r As Long, ByRef more As Variant, ByVal found As Collection)
    Select Case task
    Case "dress": XuDress area, table, r
    Case "merge": area.Merge True
    Case "height": area.RowHeight = table(r, 2)
    Case "redden": area.FormatConditions.Add(xlCellValue, xlNotEqual, table(r, 2)).Font.Color = table(r, 3)
    Case "page_break": area.PageBreak = table(r, 2)
    Case "fill": area.Formula = more
    Case "clear": XuClear area, table(r, 2)
    Case "delete_drawings": XuDeleteDrawings area.Worksheet, table(r, 2)
    Case "chart": XuChart area, table, r, more
    Case "picture": XuPicture area, table, r
    Case "frame": XuFrame area, table, r
    Case "read_formulas": XuReadFormulas area, table(r, 2), found
    Case "read_cells": found.Add XuCellsOf(area)
    Case "count": found.Add Application.WorksheetFunction.CountIf(area, table(r, 2))
    Case "enter": found.Add XuEntered(area, table(r, 2))
    Case Else: Err.Raise 5
    End Select
End Sub

Public Function XuListed(ByVal found As Collection) As Variant
    Dim listed() As Variant, element As Variant, i As Long
    If found.Count = 0 Then Exit Function
    ReDim listed(0 To found.Count - 1)
    For Each element In found
        listed(i) = element
        i = i + 1
    Next element
    XuListed = listed
End Function

Private Sub XuHelp(ByRef table As Variant, ByVal r As Long)
    If table(r, 3) = "" Then
        Application.MacroOptions Macro:=table(r, 0), Description:=table(r, 1), Category:=table(r, 2)
    Else
        Application.MacroOptions Macro:=table(r, 0), Description:=table(r, 1), Category:=table(r, 2), ArgumentDescriptions:=Split(table(r, 3), vbTab)
    End If
End Sub
