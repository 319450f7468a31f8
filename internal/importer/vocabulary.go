package importer

// The words in this file are compared by their keys, so case and accents do not
// matter, and a name of several words is written as one.

const (
	clientNouns = `client clients customer customers store stores shop shops outlet branch account stop
		kunde kunden filiale filialen magasin cliente clientes clienti tienda sucursal loja negozio klant klanten winkel klient klienta sklep müşteri
		клиент клиента клиенты магазин магазина 客户 客戶 门店 門市 店铺 顧客 得意先 店舗 店 고객 거래처 매장 점포 지점`
	siteNouns = `site sites depot depots warehouse warehouses facility facilities dc hub plant distributioncentre distributioncenter
		lager standort standorte entrepôt entrepôts almacén almacenes depósito depósitos bodega armazém magazzino magazijn magazyn depo
		склад склада склады 仓库 倉庫 配送中心 拠点 창고 물류센터`
	names = `naam nom nombre nome nazwa název navn namn nimi név ad adı nama название наименование имя назва όνομα الاسم
		名称 名稱 名字 名前 名 이름 명칭 명`
)

var (
	clientKind = newKind("client", MaxClients, clientNouns, "site", DemandField, PinField, SwitchedOffField)
	siteKind   = newKind("site", MaxSites, siteNouns, clientNouns, CapacityField, FixedCostField, HandlingCostField, StateField)

	placeWords = newWordSet("location place point")
	nameWords  = newWordSet("name " + names)
	codeWords  = newWordSet("code no nr num number ref key nummer numéro código cod codice kod kodu код номер 编号 编码 編號 番号 コード 코드 번호")
)

// headerWords lists each field's headers by rank.
var headerWords = [fieldCount]map[int]string{
	IDField: {
		0:            "id",
		doubtful + 1: "code ref reference identifier identifiant identificador kennung código codice kod код идентификатор 编号 编码 編號 コード 코드 아이디",
		doubtful + 3: "featureid uid uuid objectid fid",
	},
	NameField: {
		0: "name",
		1: names,
		4: "label title company companyname bezeichnung firma libellé raisonsociale razónsocial razãosocial ragionesociale denominazione empresa 상호 상호명",
	},
	LatField: {
		0: "lat latitude",
		1: `lattitude latitud latitudine breitengrad geografischebreite geographischebreite breedtegraad szerokośćgeograficzna zeměpisnášířka enlem
			breddgrad breddegrad leveysaste lintang широта γεωγραφικόπλάτος خطالعرض 纬度 緯度 위도`,
		2: "gpslat gpslatitude latdd breite breedte szerokość",
	},
	LonField: {
		0: "lon lng long longitude",
		1: `longtitude longitud longitudine längengrad laengengrad geografischelänge geographischelänge lengtegraad długośćgeograficzna zeměpisnádélka boylam
			längdgrad lengdegrad længdegrad pituusaste bujur долгота довгота γεωγραφικόμήκος خطالطول 经度 經度 経度 경도`,
		2: "gpslon gpslng gpslong gpslongitude londd longdd longdeg länge laenge lengte długość",
	},
	XField: {0: "x", 1: "xcoord xcoordinate coordx coordenadax xkoordinate pointx posx easting rechtswert x좌표 x坐标 x座標"},
	YField: {0: "y", 1: "ycoord ycoordinate coordy coordenaday ykoordinate pointy posy northing hochwert y좌표 y坐标 y座標"},
	DemandField: {
		0: "demand",
		1: "demands bedarf nachfrage demande demanda domanda vraag popyt zapotrzebowanie poptávka talep спрос потребность попит الطلب 需求 需求量 需要 需要量 수요 수요량",
		2: "dailydemand weeklydemand",
		3: `quantity qty amount load volume weight units pallets ordersize orderquantity menge liefermenge gewicht paletten quantité poids palettes
			cantidad peso volumen quantidade quantità hoeveelheid aantal ilość waga množství miktar количество объём вес 数量 數量 重量 수량 물량 중량`,
	},
	CapacityField: {
		0: "capacity",
		1: `kapazität kapazitaet capacité capacidad capacidade capacità capaciteit pojemność kapacita kapasite kapacitet
			вместимость ёмкость мощность السعة 容量 产能 能力 용량 수용량`,
		2: "cap maxcapacity sitecapacity depotcapacity storagecapacity lagerkapazität throughput maxload",
	},
	FixedCostField: {
		0: "fixedcost",
		1: `fixedcosts openingcost openingcosts setupcost fixkosten fixekosten coûtfixe coûtsfixes costofijo costefijo costosfijos costesfijos custofixo custosfixos
			costofisso costifissi vastekosten kosztstały kosztystałe fixnínáklady sabitmaliyet постоянныезатраты постоянныерасходы 固定成本 固定费用 固定費 고정비 고정비용`,
		2: "sitecost depotcost annualcost yearlycost annualrent",
		3: "cost costs rent kosten miete coût loyer costo coste alquiler custo aluguel affitto huur koszt maliyet kira стоимость затраты аренда 成本 租金 費用 賃料 비용 임대료",
	},
	HandlingCostField: {
		0: "handlingcost",
		1: `handlingcosts variablecost unitcost handlingkosten umschlagkosten variablekosten coûtvariable coûtdemanutention costovariable costevariable
			custovariável costovariabile переменныезатраты 变动成本 変動費 변동비`,
		2: "handling costperunit",
	},
	PinField: {
		0: "pinnedto",
		1: "pinned pinnedsite pinneddepot pintosite fixedsite fixeddepot requiredsite requireddepot festesdepot dépôtimposé depósitofijo",
		// In India a PIN is a postal code.
		doubtful: "pin",
	},
	SwitchedOffField: {0: "switchedoff"},
	StateField: {
		1:            "mustopen excluded",
		doubtful:     "sitestate depotstate sitestatus depotstatus",
		doubtful + 1: "state",
		doubtful + 2: "status rule zustand état statut estado stato",
	},
}
