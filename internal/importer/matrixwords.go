package importer

var (
	fromWords = newWordSet(`from origin source start src orig fromid originid von ursprung origine depart départ origen desde origem partenza
		van od откуда 起点 出发地 出発地 출발지 출발`)
	toWords = newWordSet(`to destination target end dest dst toid destinationid nach ziel vers arrivée destino hasta destinazione arrivo
		naar do куда 终点 目的地 到着地 도착지 도착`)
	distanceWords = newWordSet(`distance distances dist length km kilometers kilometres meters metres miles entfernung distanz strecke
		distancia distanza afstand odległość mesafe расстояние 距离 距離 거리`)
	durationWords = newWordSet(`duration durations time times traveltime seconds minutes hours min mins sec secs dauer zeit fahrzeit durée temps
		duración tiempo duração tempo durata duur tijd reistijd czas süre время 时间 時間 所要時間 시간 소요시간`)
	coordinateWords = newWordSet("lat latitude lon lng longitude x y")

	distanceUnits = map[string]wordSet{
		"m":  newWordSet("m meter meters metre metres mètres metros metri м 米"),
		"km": newWordSet("km kms kilometer kilometers kilometre kilometres kilómetros км 公里"),
		"mi": newWordSet("mi mile miles"),
	}
	durationUnits = map[string]wordSet{
		"s":   newWordSet("s sec secs second seconds sek sekunden secondes segundos secondi сек 秒 초"),
		"min": newWordSet("min mins minute minutes minuten minutos minuti мин 分 分钟 분"),
		"h":   newWordSet("h hr hrs hour hours std stunden heures horas ore ч 小时"),
	}
)

// unitIn gives the unit that a title states last, or "".
func unitIn(title string, units map[string]wordSet) (found string) {
	for _, word := range wordsOf(title) {
		for unit, words := range units {
			if words[word] {
				found = unit
			}
		}
	}
	return found
}
