package ui

import "github.com/labstack/echo/v4"

func (p *Portal) registerCuration(*echo.Echo) {}
